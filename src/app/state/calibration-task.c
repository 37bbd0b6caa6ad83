#include "app/state/calibration-task.h"

#include "app/state/task.h"

typedef struct {
    PvTask task;
    PvCalibration *given;
    PvCalibrationPart part;
    PvCalibrationsHandler handler;
    GPtrArray *all;
} Storing;

static void run(PvTask *task, GError **error)
{
    Storing *self = (Storing *)task;
    if (!self->given || pv_calibration_amend(self->given, self->part, error))
        self->all = pv_calibrations_load(error);
}

static void finish(PvTask *task, const GError *error)
{
    const Storing *self = (Storing *)task;
    self->handler(task->owner,
                  (PvStoredCalibrations){.given = self->given, .all = self->all, .error = error});
}

static void clear(PvTask *task)
{
    g_clear_pointer(&((Storing *)task)->given, pv_calibration_unref);
    g_clear_pointer(&((Storing *)task)->all, g_ptr_array_unref);
}

void pv_calibration_task_amend(GObject *owner, PvCalibration *given, PvCalibrationPart part,
                               PvCalibrationsHandler handler)
{
    static const PvTaskClass class = {
        .run = run, .finish = finish, .clear = clear, .essential = true};
    Storing *self = g_new(Storing, 1);
    *self = (Storing){
        .task.path = pv_calibrations_path(), .given = given, .part = part, .handler = handler};
    pv_task_start(&self->task, &class, owner);
}

void pv_calibration_task_load(GObject *owner, PvCalibrationsHandler handler)
{
    pv_calibration_task_amend(owner, NULL, PV_CALIBRATION_SENSITIVITY, handler);
}

#include "app/measure/stimulus-runner.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/state/task.h"

#include <math.h>

typedef struct {
    PvTask task;
    PvRecipe *recipe;
    GArray *parts;
} Measuring;

struct _PvStimulusRunner {
    GObject parent_instance;
    const PvMeasurement *measurement;
    PvSession *session;
    PvRecipe *recorded; /* with the tape of the last one that was played; or NULL */
    PvMeasured measured;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvStimulusRunner, pv_stimulus_runner, G_TYPE_OBJECT)

static void measure(PvTask *task, GError **error)
{
    Measuring *self = (Measuring *)task;
    const PvUse use = {.threads = 1, .drawn = true, .watched = true};
    if (pv_recipe_check(self->recipe, &task->remarks, error))
        self->parts = pv_recipe_run(self->recipe, use, &task->job, error);
}

static void revise(PvStimulusRunner *self);

static void on_measured(PvTask *task, const GError *error)
{
    PvStimulusRunner *self = PV_STIMULUS_RUNNER(task->owner);
    const GArray *parts = ((Measuring *)task)->parts;
    PvMeasured *part = parts ? &g_array_index(parts, PvMeasured, 0) : NULL;
    const GError *failure = part ? part->error : error;
    if (part && pv_tape_extent(part->recipe->tape).ended) {
        g_clear_pointer(&self->recorded, pv_recipe_free);
        self->recorded = pv_recipe_copy(part->recipe);
    }
    if (failure) {
        g_clear_error(&self->measured.error);
        self->measured.error = g_error_copy(failure);
    } else if (part) {
        const PvInput input = {.kind = part->result->stream.kind,
                               .name = part->result->stream.name};
        pv_measured_clear(&self->measured);
        self->measured.recipe = pv_recipe_of_result(part->recipe, &input, part->result);
        self->measured.result = g_steal_pointer(&part->result);
    }
    g_signal_emit(self, changed_signal, 0);
    revise(self); /* for what was changed while it played */
}

static void clear(PvTask *task)
{
    pv_recipe_free(((Measuring *)task)->recipe);
    g_clear_pointer(&((Measuring *)task)->parts, g_array_unref);
}

static const PvTaskClass playing_class = {.run = measure, .finish = on_measured, .clear = clear};
static const PvTaskClass revising_class = {
    .run = measure, .finish = on_measured, .clear = clear, .order = PV_TASK_INSTEAD};

static PvRecipe *recipe_now(const PvStimulusRunner *self)
{
    return pv_settings_live_recipe(self->measurement, PV_OF_LIVE_SOUND, self->session);
}

static void start(PvStimulusRunner *self, PvRecipe *recipe, const PvTaskClass *class)
{
    Measuring *measuring = g_new0(Measuring, 1);
    measuring->recipe = recipe;
    pv_task_start(&measuring->task, class, self);
}

static void revise(PvStimulusRunner *self)
{
    if (!self->recorded || pv_task_find(&playing_class, self))
        return;
    g_autoptr(PvRecipe) recipe = recipe_now(self);
    pv_recipe_take_recording(recipe, self->recorded);
    if (pv_values_agree(recipe->values, self->recorded->values, PV_SHAPES_PICTURE) &&
        (!recipe->calibrations || recipe->calibrations == self->recorded->calibrations))
        return;
    pv_recipe_free(self->recorded);
    self->recorded = pv_recipe_copy(recipe);
    start(self, g_steal_pointer(&recipe), &revising_class);
}

void pv_stimulus_runner_play(PvStimulusRunner *self)
{
    pv_task_drop(pv_task_find(&revising_class, self));
    start(self, recipe_now(self), &playing_class);
    g_clear_error(&self->measured.error);
    g_signal_emit(self, changed_signal, 0);
}

void pv_stimulus_runner_stop(PvStimulusRunner *self)
{
    pv_task_drop(pv_task_find(&playing_class, self));
    g_signal_emit(self, changed_signal, 0);
    revise(self);
}

double pv_stimulus_runner_progress(PvStimulusRunner *self)
{
    const PvTask *task = pv_task_find(&playing_class, self);
    return task ? fmax(pv_job_fraction(&task->job), 0) : (double)NAN;
}

const PvMeasured *pv_stimulus_runner_measured(const PvStimulusRunner *self)
{
    return &self->measured;
}

PvStimulusRunner *pv_stimulus_runner_new(PvSession *session, const PvMeasurement *measurement)
{
    PvStimulusRunner *self = g_object_new(PV_TYPE_STIMULUS_RUNNER, NULL);
    self->measurement = measurement;
    self->session = g_object_ref(session);
    pv_settings_follow(NULL, G_CALLBACK(revise), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(revise), self);
    return self;
}

static void finalize(GObject *object)
{
    PvStimulusRunner *self = PV_STIMULUS_RUNNER(object);
    g_object_unref(self->session);
    g_clear_pointer(&self->recorded, pv_recipe_free);
    pv_measured_clear(&self->measured);
    G_OBJECT_CLASS(pv_stimulus_runner_parent_class)->finalize(object);
}

static void pv_stimulus_runner_class_init(PvStimulusRunnerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_STIMULUS_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_stimulus_runner_init(PvStimulusRunner *self)
{
}

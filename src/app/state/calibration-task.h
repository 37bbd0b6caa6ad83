/* Reads and changes the remembered calibrations away from the GTK thread, in the order of asking.
 */
#pragma once

#include "formats/calibration-store.h"

#include <glib-object.h>

/* All are borrowed. It has either `all`, as they are stored now, or an error. */
typedef struct {
    const PvCalibration *given; /* NULL if they were only read */
    GPtrArray *all;
    const GError *error;
} PvStoredCalibrations;

/* It is not called once the owner has gone. */
typedef void (*PvCalibrationsHandler)(GObject *owner, PvStoredCalibrations stored);

void pv_calibration_task_load(GObject *owner, PvCalibrationsHandler handler);

/* Takes `given`, and stores that part of it even if the window closes first. */
void pv_calibration_task_amend(GObject *owner, PvCalibration *given, PvCalibrationPart part,
                               PvCalibrationsHandler handler);

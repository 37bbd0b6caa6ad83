/* The calibrations that are remembered for the user's sources. */
#pragma once

#include "acoustics/calibration.h"

/* Of their file. The caller frees it. */
char *pv_calibrations_path(void);

/* An array of PvCalibration, which is empty if nothing was ever stored. */
GPtrArray *pv_calibrations_load(GError **error);

/* In place of the one for its source and channel. The others stay as they are in the file, whoever
 * wrote them. */
bool pv_calibration_remember(const PvCalibration *calibration, GError **error);

typedef enum {
    PV_CALIBRATION_SENSITIVITY,
    PV_CALIBRATION_RESPONSE,
} PvCalibrationPart;

/* Likewise, but takes only that part. The other stays as it is stored, which another window may
 * have done a moment ago. */
bool pv_calibration_amend(const PvCalibration *given, PvCalibrationPart part, GError **error);

/* The calibrations that are remembered for the user's sources. */
#pragma once

#include "acoustics/calibration.h"

/* An array of PvCalibration, which is empty if nothing was ever stored. */
GPtrArray *pv_calibrations_load(GError **error);

/* In place of the one for its source and channel. The others stay as they are in the file, whoever
 * wrote them. */
bool pv_calibration_remember(const PvCalibration *calibration, GError **error);

/* The parameters that say what to measure and how it is calibrated, and their meaning. */
#pragma once

#include "audio/source.h"
#include "engine/values.h"

/* With a list of channels. */
extern const PvParameter pv_input_parameters[];
extern const PvParameter pv_calibration_parameters[];

/* `file` may be NULL. `input` holds what stands if none is given, and borrows from the others. */
bool pv_input_read(const PvValues *values, const char *file, PvInput *input, GError **error);

/* The reverse, but for a file's name. */
void pv_input_write(const PvInput *input, PvValues *values);

bool pv_calibration_check(const PvValues *values, GError **error);

/* An array of PvCalibration, from the files that the values name. */
GPtrArray *pv_calibrations_read(const PvValues *values, GError **error);

/* Reads the tone of a sound level calibrator, and works out the full-scale level from it. */
#pragma once

#include "measurements/distortion/analyzer.h"

#define PV_CALIBRATOR_LISTEN_S 3.0

/* Give it no calibration. It is for a stream of about that length. */
PvAnalyzer *pv_calibrator_analyzer_new(PvChannels channels);

/* From its result. `response` is the microphone's, or NULL. It refuses a tone that is clipped,
 * unsteady, or not clear of the noise. */
bool pv_calibrator_read(const PvResult *result, double calibrator_spl, const PvResponse *response,
                        PvSensitivity *sensitivity, GError **error);

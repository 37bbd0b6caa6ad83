/* The options that calibrate a measurement. */
#pragma once

#include "audio/source.h"
#include "cli/input.h"
#include "cli/options.h"
#include "engine/channels.h"

extern const PvOption pv_calibration_options[];

/* As pv_measure_begin(), with those calibrations. With --calibrated it refuses at once a source
 * that has none remembered. */
PvPipeline *pv_calibrated_begin(const PvOptions *options, const PvInput *input, PvChannels channels,
                                PvAnalyzer *analyzer, GError **error);

/* As pv_measure(), likewise. */
PvResult *pv_calibrated_measure(const PvOptions *options, const PvInput *input, PvChannels channels,
                                PvAnalyzer *analyzer, GError **error);

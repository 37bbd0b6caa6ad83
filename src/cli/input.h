/* The options that say what to measure, and the run of an analyzer over it. */
#pragma once

#include "audio/source.h"
#include "cli/options.h"
#include "engine/analyzer.h"
#include "engine/channels.h"

extern const PvOption pv_input_options[];

/* From those options and the first operand. `input` borrows from `options`. */
bool pv_input_read(const PvOptions *options, PvInput *input, GError **error);

/* From --channel, and --overlay if the command has it. */
bool pv_channels_read(const PvOptions *options, PvChannels *channels, GError **error);

/* Takes `analyzer`, and runs it to the end of the input, or on a device until Ctrl+C. */
PvResult *pv_measure(const PvInput *input, PvAnalyzer *analyzer, GError **error);

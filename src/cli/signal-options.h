/* The options that `generate` and `sweep` share. */
#pragma once

#include "audio/signal-player.h"
#include "cli/options.h"

extern const PvOption pv_signal_options[];

/* Sets the level, the outputs and the sweep. */
bool pv_signal_options_read(const PvOptions *options, PvSignal *signal, GError **error);

/* The parameters of a test signal's level and sweep, for the generator and for `sweep`. */
#pragma once

#include "audio/generator.h"
#include "engine/values.h"

extern const PvParameter pv_signal_parameters[];

/* The sweep that they describe, played once. */
PvSignal pv_values_sweep(const PvValues *values);

#include "cli/signal-options.h"

#include "audio/stream.h"

#include <glib/gi18n.h>

const PvOption pv_signal_options[] = {
    {"level", N_("DBFS"), N_("The level, where a full-scale sine is 0 (default: -30)"), 0},
    {"outputs", "both|left|right", N_("Where to play it (default: both)"), 0},
    {"sweep-range", N_("LOW:HIGH"), N_("The sweep’s frequencies in Hz (default: 20:20000)"), 0},
    {"sweep-time", N_("SECONDS"), N_("The sweep’s length, from 1 to 40 (default: 6)"), 0},
    {0},
};

bool pv_signal_options_read(const PvOptions *options, PvSignal *signal, GError **error)
{
    unsigned outputs = PV_OUTPUTS_BOTH;
    signal->level_dbfs = PV_GENERATOR_QUIET_DBFS;
    signal->sweep = PV_SWEEP_DEFAULT;
    PvRange range = {signal->sweep.low_hz, signal->sweep.high_hz};
    if (!pv_options_number(options, "level", (PvRange){-200, 0}, &signal->level_dbfs, error) ||
        !pv_options_choice(options, "outputs", pv_outputs_names, &outputs, error) ||
        !pv_options_range(options, "sweep-range", (PvRange){1, PV_SAMPLE_RATE_MAX_HZ / 2.0}, &range,
                          error) ||
        !pv_options_number(options, "sweep-time", (PvRange){1, PV_SWEEP_LONGEST_S},
                           &signal->sweep.duration_s, error))
        return false;
    signal->outputs = (PvOutputs)outputs;
    signal->sweep.low_hz = range.least;
    signal->sweep.high_hz = range.most;
    return true;
}

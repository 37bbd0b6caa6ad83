#include "measurements/signal.h"

#include "audio/stream.h"

#include <glib/gi18n.h>

const PvParameter pv_signal_parameters[] = {
    {.name = "level",
     .played = true,
     .type = PV_PARAMETER_NUMBER,
     .range = {-200, 0},
     .initial = "-30",
     .value_name = N_("DBFS"),
     .meta = "sweep_level_dbfs",
     .help = N_("The level, where a full-scale sine is 0"),
     .row = {.title = N_("Level (dBFS)"),
             .section = N_("Sweep"),
             .key = "generator-level",
             .range = {-120, 0},
             .tip = N_("Raise it until the decay has 45 dB of room above the noise.")}},
    {.name = "outputs",
     .played = true,
     .type = PV_PARAMETER_CHOICE,
     .choices = pv_outputs_names,
     .initial = "both",
     .help = N_("Where to play it"),
     .row = {.key = "generator-outputs"}},
    {.name = "sweep-time",
     .played = true,
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {1, PV_SWEEP_LONGEST_S},
     .initial = "6",
     .meta = "sweep_s",
     .help = N_("The sweep’s length"),
     .row = {.title = N_("Length (s)"),
             .section = N_("Sweep"),
             .key = "sweep-time",
             .tip = N_("Twice the length gains 3 dB over the noise.")}},
    {.name = "sweep-range",
     .played = true,
     .type = PV_PARAMETER_RANGE,
     .unit = PV_IN_HERTZ,
     .range = {1, PV_SAMPLE_RATE_MAX_HZ / 2.0},
     .initial = "20:20000",
     .help = N_("The sweep’s frequencies in Hz")},
    {.name = "sweep-low",
     .played = true,
     .type = PV_PARAMETER_NUMBER,
     .range = {5, 10000},
     .initial = "20",
     .row = {.title = N_("From (Hz)"),
             .section = N_("Sweep"),
             .key = "sweep-low",
             .step = 5,
             .tip = N_("The sweep fades in from a third of this.")}},
    {.name = "sweep-high",
     .played = true,
     .type = PV_PARAMETER_NUMBER,
     .range = {50, 96000},
     .initial = "20000",
     .row = {.title = N_("To (Hz)"),
             .section = N_("Sweep"),
             .key = "sweep-high",
             .step = 500,
             .tip = N_("The sweep fades out above this.")}},
    {0},
};

PvSignal pv_values_sweep(const PvValues *values)
{
    const PvRange range = pv_values_range(values, "sweep-range");
    const double duration_s = pv_values_number(values, "sweep-time");
    return (PvSignal){
        .kind = PV_SIGNAL_SWEEP,
        .level_dbfs = pv_values_number(values, "level"),
        .sweep = {.low_hz = range.least, .high_hz = range.most, .duration_s = duration_s},
        .duration_s = duration_s,
        .outputs = (PvOutputs)pv_values_choice(values, "outputs"),
    };
}

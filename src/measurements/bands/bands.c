/* The levels in octave or fractional-octave bands. */
#include "measurements/bands/analyzer.h"
#include "measurements/bands/page.h"
#include "measurements/measurement.h"
#include "measurements/options.h"

static const PvParameter parameters[] = {
    {PV_FRACTION_OPTION, .initial = "3",
     .row = {.title = N_("Width"),
             .key = "bands-fraction",
             .offers = "1 3 6 12 24",
             .label = pv_label_fraction,
             .tip = N_("Narrower bands show more detail, and need longer to settle.")}},
    {PV_WEIGHTING_OPTION, .initial = "Z", .row = {PV_WEIGHTING_ROW, .key = "bands-weighting"}},
    {0},
};

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    return pv_bands_analyzer_new(
        (PvBandsSettings){.channels = channels,
                          .weighting = (PvWeighting)pv_values_choice(values, "weighting"),
                          .fraction = (unsigned)pv_values_number(values, "fraction")});
}

const PvMeasurement pv_measurement_bands = {
    .usage = {.name = "bands",
              .operands = N_("[FILE…]"),
              .summary = N_("Measure the level in octave or fractional-octave bands"),
              .example = "bands fan.wav --fraction 3 --calibration microphone.txt -o fan.pdf"},
    .noun = N_("bands"),
    .tab = {.title = N_("Bands"), .heading = N_("Octave Bands")},
    .parameters = {parameters},
    .analyzer = analyzer,
    .table = pv_bands_table,
    .page = pv_bands_page,
    .trace = pv_bands_trace,
};

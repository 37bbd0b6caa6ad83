/* The distortion of a steady tone. */
#include "measurements/distortion/analyzer.h"
#include "measurements/distortion/page.h"
#include "measurements/measurement.h"
#include "measurements/options.h"

#define NYQUIST_MAX_HZ (PV_SAMPLE_RATE_MAX_HZ / 2.0)

static const PvParameter parameters[] = {
    {.name = "bandwidth",
     .type = PV_PARAMETER_RANGE,
     .unit = PV_IN_HERTZ,
     .range = {0, NYQUIST_MAX_HZ},
     .initial = "20:20000",
     .help = N_("Count noise and harmonics between these frequencies"),
     .row = {.title = N_("Bandwidth"),
             .key = "distortion-bandwidth",
             .prefix = "20:",
             .initial = "20000",
             .range = {100, NYQUIST_MAX_HZ},
             .offers = "8000 20000 22400 40000 80000",
             .labels = (const char *const[]){N_("20 Hz to 8 kHz"), N_("20 Hz to 20 kHz"),
                                             N_("20 Hz to 22.4 kHz"), N_("20 Hz to 40 kHz"),
                                             N_("20 Hz to 80 kHz")},
             .tip = N_("Noise and harmonics count only within it, and only up to half the sample "
                       "rate.")}},
    {.name = "fundamental",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {1, NYQUIST_MAX_HZ},
     .help = N_("Where the tone is, if it is not the strongest"),
     .row = {.title = N_("Tone (Hz)"), .tip = N_("Where the tone is, if it is not the strongest")}},
    {.name = "size",
     .type = PV_PARAMETER_INTEGER,
     .range = {1024, PV_SIZE_MAX},
     .help = N_("Samples in a segment, in place of the power of two above one second")},
    {PV_AVERAGE_OPTION, .initial = "all"},
    {0},
};

static void from_window(PvValues *values, PvSituation situation)
{
    if (situation == PV_OF_LIVE_SOUND)
        pv_values_put(values, "average", "last:8");
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    const PvRange band = pv_values_range(values, "bandwidth");
    return pv_distortion_analyzer_new((PvDistortionSettings){
        .channels = channels,
        .request = {.low_hz = band.least,
                    .high_hz = band.most,
                    .fundamental_hz = pv_values_number_or(values, "fundamental", 0)},
        .size = (size_t)pv_values_number_or(values, "size", 0),
        .averaging = pv_values_averaging(values),
    });
}

const PvMeasurement pv_measurement_distortion = {
    .usage = {.name = "distortion",
              .operands = N_("[FILE…]"),
              .summary = N_("Measure the THD, THD+N and harmonics of a tone"),
              .example = "distortion amplifier.wav --bandwidth 20:20000"},
    .noun = N_("distortion"),
    .tab = {.title = N_("Distortion"), .heading = N_("Distortion")},
    .parameters = {parameters},
    .from_window = from_window,
    .analyzer = analyzer,
    .table = pv_distortion_table,
    .page = pv_distortion_page,
};

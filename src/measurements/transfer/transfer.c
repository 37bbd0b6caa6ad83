/* Magnitude, phase and coherence between two channels. */
#include "measurements/measurement.h"
#include "measurements/options.h"
#include "measurements/transfer/analyzer.h"
#include "measurements/transfer/page.h"

static const PvParameter parameters[] = {
    {.name = "reference-channel",
     .type = PV_PARAMETER_CHANNEL,
     .initial = "1",
     .apart = true,
     .help = N_("The channel with what goes in"),
     .row = {.title = N_("Reference"),
             .key = "reference-channel",
             .tip = N_("The channel with what goes into the system.")}},
    {.name = "channel",
     .type = PV_PARAMETER_CHANNELS,
     .word = "all",
     .help = N_("The channels with what comes out (default: 2, or 1 if that is the reference)"),
     .row = {.title = N_("Measured"),
             .key = "transfer-channel",
             .initial = "2",
             .tip = N_("The channel with what comes out of it.")}},
    {.name = "delay",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SAMPLES,
     .range = {-PV_SAMPLE_RATE_MAX_HZ, PV_SAMPLE_RATE_MAX_HZ},
     .word = "auto",
     .initial = "auto",
     .help = N_("The delay to take out, up to a second either way")},
    {.name = "track", .help = N_("Find the delay again whenever it changes, as the window does")},
    {PV_SIZE_OPTION, .initial = "8192",
     .row = {.title = N_("Size"),
             .key = "transfer-size",
             .range = {256, 262144},
             .offers = "2048 4096 8192 16384 32768 65536",
             .tip = N_("A longer segment resolves the bass and holds more of a room’s echo, but "
                       "answers more slowly.")}},
    {PV_WINDOW_OPTION, .initial = "hann"},
    {PV_OVERLAP_OPTION, .initial = "50"},
    {PV_AVERAGE_OPTION, .initial = "all"},
    {.name = "time-constant",
     .type = PV_PARAMETER_NUMBER,
     .range = {0, PV_TIME_CONSTANT_MAX_S},
     .initial = "2",
     .row = {.title = N_("Averaging"),
             .key = "transfer-time-constant",
             .offers = "0.5 2 8 0",
             .labels = (const char *const[]){"0.5 s", "2 s", "8 s", N_("All")},
             .live_only = true,
             .tip = N_("A longer average is steadier, and slower to follow a change.")}},
    {PV_SMOOTH_OPTION, .initial = "none", .row = {PV_RESPONSE_SMOOTHING_ROW, .initial = "24"}},
    {0},
};

static void from_window(PvValues *values, PvSituation situation)
{
    const PvAveraging fading = {.mode = PV_AVERAGE_EXPONENTIAL,
                                .time_constant_s = pv_values_number(values, "time-constant")};
    pv_values_put_flag(values, "track", situation == PV_OF_LIVE_SOUND);
    if (situation == PV_OF_LIVE_SOUND && fading.time_constant_s >= PV_TIME_CONSTANT_MIN_S)
        pv_values_put_averaging(values, fading);
}

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    const PvWelchSettings welch = pv_values_welch(values);
    if (!pv_values_given(values, "channel"))
        pv_values_put(values, "channel",
                      pv_values_is(values, "reference-channel", "2") ? "1" : "2");
    return pv_welch_settings_check(&welch, error);
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    const unsigned reference = (unsigned)pv_values_number(values, "reference-channel") - 1;
    return pv_transfer_analyzer_new((PvTransferSettings){
        .channels = {.count = 2, .index = {channels.index[0], reference}},
        .welch = pv_values_welch(values),
        .smoothing = pv_values_smoothing(values),
        .delay_is_given = !pv_values_is(values, "delay", "auto"),
        .delay = lround(pv_values_number_or(values, "delay", 0)),
        .tracking = pv_values_flag(values, "track"),
    });
}

const PvMeasurement pv_measurement_transfer = {
    .usage = {.name = "transfer",
              .operands = N_("[FILE…]"),
              .summary = N_("Measure magnitude, phase and coherence between two channels"),
              .example =
                  "transfer --device default --duration 10 --smooth octave:12 -o speaker.pdf"},
    .noun = N_("transfer function"),
    .tab = {.title = N_("Transfer"), .heading = N_("Transfer Function")},
    .parameters = {parameters},
    .from_window = from_window,
    .check = check,
    .analyzer = analyzer,
    .table = pv_transfer_table,
    .page = pv_transfer_page,
    .trace = pv_transfer_trace,
};

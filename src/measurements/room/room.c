/* A room from its impulse response, and from a sweep. */
#include "base/error.h"
#include "measurements/measurement.h"
#include "measurements/options.h"
#include "measurements/room/pages.h"
#include "measurements/room/report.h"
#include "measurements/room/sweeping.h"
#include "measurements/signal.h"

static const PvParameter room_parameters[] = {
    {.name = "part",
     .type = PV_PARAMETER_CHOICE,
     .choices = (const char *const[]){"decay", "response", "impulse", NULL},
     .initial = "decay",
     .row = {.title = N_("Show"),
             .key = "room-part",
             .labels = (const char *const[]){N_("Decay"), N_("Frequency response"),
                                             N_("Impulse response")},
             .tip = N_("All three come from the same impulse response.")}},
    {PV_FRACTION_OPTION, .initial = "1",
     .row = {.title = N_("Bands"),
             .key = "room-fraction",
             .offers = "1 3",
             .label = pv_label_fraction,
             .tip = N_("Narrower bands need a quieter room and a longer decay.")}},
    {.name = "response",
     .role = PV_SHAPES_TABLE,
     .help = N_("Give the frequency response, in place of the parameters")},
    {.name = "smooth",
     .type = PV_PARAMETER_TEXT,
     .spell = pv_spell_smoothing,
     .initial = "octave:48",
     .value_name = "octave:B",
     .meta = "smoothing",
     .when = {"response", "true"},
     .help = N_("Smooth that over 1/B octave"),
     .row = {PV_RESPONSE_SMOOTHING_ROW, .initial = "24"}},
    {.name = "decay",
     .role = PV_SHAPES_TABLE,
     .help = N_("Give the decay curves, in place of the parameters")},
    {.name = "plot-impulse",
     .role = PV_SHAPES_PICTURE,
     .help = N_("Plot the impulse response, in place of the decay")},
    {0},
};

static const PvParameter sweep_parameters[] = {
    {.name = "tail",
     .played = true,
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {0.1, 30},
     .initial = "3",
     .help = N_("How long to listen after the sweep; more than the room’s decay"),
     .row = {.title = N_("Listen after (s)"),
             .section = N_("Sweep"),
             .key = "sweep-tail",
             .range = {0.5, 15},
             .step = 0.5,
             .digits = 1,
             .tip = N_("Make it longer than the room’s decay.")}},
    {0},
};

static const PvSoundOutput impulse = {
    .save = pv_room_save_impulse,
    .noun = N_("impulse response"),
    .option = {.name = "impulse",
               .type = PV_PARAMETER_TEXT,
               .value_name = N_("FILE"),
               .help = N_("Also save the impulse response as audio, as -o does with such a name"),
               .row = {.title = N_("Impulse response"),
                       .tip = N_("Save the Impulse Response as Audio")}},
};

static bool is_swept(const PvValues *values)
{
    return pv_values_find(values, "tail") != NULL;
}

static void from_window(PvValues *values, PvSituation situation)
{
    pv_values_put_flag(values, "response", pv_values_is(values, "part", "response"));
    pv_values_put_flag(values, "plot-impulse", pv_values_is(values, "part", "impulse"));
    if (is_swept(values))
        pv_values_put_range(values, "sweep-range",
                            (PvRange){.least = pv_values_number(values, "sweep-low"),
                                      .most = pv_values_number(values, "sweep-high")});
}

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    if (pv_values_smoothing(values).kind != PV_SMOOTHING_OCTAVE)
        return pv_fail(error, PV_ERROR_USAGE, _("Here --smooth must be octave:B, not “%s”"),
                       pv_values_text(values, "smooth"));
    if (pv_values_flag(values, "response") && pv_values_flag(values, "decay"))
        return pv_fail(error, PV_ERROR_USAGE, _("Give only one of --response and --decay"));
    if (is_swept(values) && pv_values_given(values, "device") &&
        (pv_values_number_or(values, "start", 0) > 0 || pv_values_given(values, "duration")))
        return pv_fail(
            error, PV_ERROR_USAGE,
            _("With a device, --sweep-time and --tail set the length, not --start and --duration"));
    return true;
}

static bool check_sweep(const PvValues *values, const PvStreamInfo *stream, PvUse use,
                        GError **error)
{
    const PvSignal signal = pv_values_sweep(values);
    return pv_signal_check(&signal, stream->sample_rate_hz, error);
}

static PvTape *record(PvSource *source, const PvValues *values, PvJob *job, GError **error)
{
    const PvSignal signal = pv_values_sweep(values);
    return pv_play_and_record(source, &signal, pv_values_number(values, "tail"), job, error);
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    const PvSignal signal = is_swept(values) ? pv_values_sweep(values) : (PvSignal){0};
    return pv_room_analyzer_new(
        (PvRoomSettings){.channels = channels,
                         .fraction = (unsigned)pv_values_number(values, "fraction"),
                         .smoothing = pv_values_smoothing(values).amount,
                         .swept = is_swept(values),
                         .sweep = signal.sweep,
                         .level_dbfs = signal.level_dbfs});
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    return pv_values_flag(values, "response") ? pv_room_response_table(result)
           : pv_values_flag(values, "decay")  ? pv_room_decay_table(result)
                                              : pv_room_table(result);
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    return pv_values_flag(values, "response")       ? pv_room_response_page(result)
           : pv_values_flag(values, "plot-impulse") ? pv_room_impulse_page(result)
                                                    : pv_room_decay_page(result);
}

static PvResponse *trace(const PvResult *result, const PvValues *values)
{
    return pv_values_flag(values, "response") ? pv_response_ref(pv_room_result(result)->response)
                                              : NULL;
}

const PvMeasurement pv_measurement_sweep = {
    .usage = {.name = "sweep",
              .operands = N_("[RECORDING…]"),
              .summary = N_("Play a sweep and measure the room, or deconvolve a recording of one"),
              .example = "sweep --device default --level -20 -o hall.wav"},
    .noun = N_("room"),
    .parameters = {room_parameters, pv_signal_parameters, sweep_parameters},
    .from_window = from_window,
    .check = check,
    .check_stream = check_sweep,
    .stimulus = {.record = record,
                 .button = N_("Play a Sweep"),
                 .tip = N_("Play a Sweep on the Default Output, and Measure the Room"),
                 .advice_before =
                     N_("Play a sweep to measure the room, or open an impulse response."),
                 .advice_during = N_("Keep quiet until the sweep has died away…")},
    .analyzer = analyzer,
    .table = table,
    .page = page,
    .trace = trace,
    .sound = &impulse,
};

const PvMeasurement pv_measurement_room = {
    .usage = {.name = "room",
              .operands = N_("IMPULSE…"),
              .summary = N_("Find reverberation times and clarity from an impulse response"),
              .example = "room hall.wav --fraction 3 -o hall.csv"},
    .noun = N_("room"),
    .tab = {.title = N_("Room"), .heading = N_("Room"), .of_live_sound = &pv_measurement_sweep},
    .parameters = {room_parameters},
    .from_window = from_window,
    .check = check,
    .analyzer = analyzer,
    .table = table,
    .page = page,
    .trace = trace,
    .sound = &impulse,
};

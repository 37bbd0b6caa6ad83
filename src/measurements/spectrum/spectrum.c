#include "measurements/spectrum/spectrum.h"

#include "base/error.h"
#include "dsp/burg.h"
#include "measurements/options.h"
#include "measurements/spectrum/all-poles-analyzer.h"
#include "measurements/spectrum/page.h"
#include "measurements/spectrum/parameters.h"
#include "measurements/spectrum/report.h"

static char *label_smoothing(const char *value)
{
    PvSmoothing smoothing = {.kind = PV_SMOOTHING_NONE};
    pv_smoothing_parse(value, &smoothing, NULL);
    if (smoothing.kind == PV_SMOOTHING_OCTAVE)
        return g_strdup_printf(_("1/%u octave"), smoothing.amount);
    if (smoothing.kind == PV_SMOOTHING_BINS)
        return g_strdup_printf(ngettext("%u bin", "%u bins", smoothing.amount), smoothing.amount);
    return g_strdup(_("None"));
}

static const PvParameter estimate_parameters[] = {
    {PV_AVERAGE_OPTION, .initial = "all"},
    {.name = "averaging",
     .type = PV_PARAMETER_CHOICE,
     .choices = (const char *const[]){[PV_AVERAGE_NONE] = "none",
                                      [PV_AVERAGE_EXPONENTIAL] = "exponential",
                                      [PV_AVERAGE_LAST] = "last",
                                      [PV_AVERAGE_ALL] = "all",
                                      NULL},
     .initial = "exponential",
     .row = {.title = N_("Averaging"),
             .key = "averaging",
             .labels = (const char *const[]){N_("None"), N_("Exponential"), N_("Last segments"),
                                             N_("Since reset")},
             .live_only = true,
             .tip = N_("More averaging steadies noise, and follows changes more slowly.")}},
    {.name = "time-constant",
     .type = PV_PARAMETER_NUMBER,
     .range = {PV_TIME_CONSTANT_MIN_S, PV_TIME_CONSTANT_MAX_S},
     .initial = "0.125",
     .row = {.title = N_("Time constant (s)"),
             .key = "time-constant",
             .step = 0.125,
             .digits = 3,
             .when = {"averaging", "exponential"},
             .live_only = true,
             .tip = N_("A sound fades from the plot by 4.3 dB in this time. Longer is steadier.")}},
    {.name = "segments",
     .type = PV_PARAMETER_INTEGER,
     .range = {1, PV_LAST_SEGMENTS_MAX},
     .initial = "32",
     .row = {.title = N_("Segments"),
             .key = "average-segments",
             .when = {"averaging", "last"},
             .live_only = true,
             .tip = N_("How many of the newest segments are averaged. More are steadier.")}},
    {.name = "method",
     .type = PV_PARAMETER_CHOICE,
     .choices = (const char *const[]){"welch", "maximum-entropy", NULL},
     .initial = "welch",
     .help = N_("The estimator")},
    {.name = "order",
     .type = PV_PARAMETER_INTEGER,
     .range = {1, PV_ORDER_MAX},
     .word = "auto",
     .initial = "auto",
     .value_name = N_("M"),
     .when = {"method", "maximum-entropy"},
     .help = N_("The poles of the maximum-entropy model")},
    {.name = "unit",
     .type = PV_PARAMETER_CHOICE,
     .choices = (const char *const[]){[PV_UNIT_LEVEL] = "level",
                                      [PV_UNIT_DENSITY] = "density",
                                      [PV_UNIT_POWER] = "power",
                                      NULL},
     .initial = "level",
     .role = PV_SHAPES_PICTURE,
     .help = N_("Plot dBFS, density, or power per bin"),
     .row = {.title = N_("Unit"),
             .section = PV_SECTION_DISPLAY,
             .key = "unit",
             .labels = (const char *const[]){N_("dBFS, for tones"), N_("Density, for noise"),
                                             N_("Power per bin")},
             .tip = N_("In dBFS a tone reads the same at any size; as a density, noise does. Power "
                       "per bin adds up to the mean square.")}},
    {0},
};

static const PvParameter curve_parameters[] = {
    {.name = "overlay",
     .type = PV_PARAMETER_CHANNELS,
     .apart = true,
     .help = N_("Add up to seven more channels"),
     .row = {.title = N_("Compare with"),
             .section = PV_SECTION_DISPLAY,
             .key = "overlay-channel",
             .tip = N_("Draws up to seven more channels over the first.")}},
    {PV_SMOOTH_OPTION, .initial = "none", .role = PV_SHAPES_TABLE,
     .row = {.title = N_("Smoothing"),
             .section = PV_SECTION_DISPLAY,
             .key = "smoothing",
             .offers = "none octave:48 octave:24 octave:12 octave:6 octave:3 octave:1 bins:3 "
                       "bins:5 bins:9 bins:17 bins:33 bins:65",
             .label = label_smoothing,
             .tip = N_("Averages neighbouring frequencies. It steadies noise, and lowers and "
                       "widens tones.")}},
    {.name = "peak-hold",
     .role = PV_SHAPES_TABLE,
     .help = N_("Add the highest level that each bin reached"),
     .row = {.title = N_("Peak hold"),
             .section = PV_SECTION_DISPLAY,
             .key = "peak-hold",
             .tip = N_("Adds the highest level that each frequency has reached since the last "
                       "reset.")}},
    {.name = "band",
     .role = PV_SHAPES_PICTURE,
     /* xgettext: no-c-format */
     .help = N_("Plot the 95% confidence band"),
     .row = {.title = N_("Confidence band"),
             .section = PV_SECTION_ADVANCED,
             .key = "confidence-band",
             .tip = N_("Where the true spectrum of a steady noise lies, 19 times in 20. It does "
                       "not apply to tones.")}},
    {.name = "model",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Maximum entropy"),
             .section = PV_SECTION_ADVANCED,
             .key = "maximum-entropy",
             .tip = N_("Draws an all-poles model over the spectrum. It separates close tones in a "
                       "short record, but its heights are not levels.")}},
    {.name = "model-order",
     .type = PV_PARAMETER_INTEGER,
     .range = {0, PV_ORDER_MAX},
     .initial = "0",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Order"),
             .subtitle = N_("0 is automatic"),
             .section = PV_SECTION_ADVANCED,
             .key = "maximum-entropy-order",
             .when = {"maximum-entropy", "true"},
             .tip = N_("More poles resolve more peaks. Too many invent some.")}},
    {.name = "labels",
     .type = PV_PARAMETER_INTEGER,
     .range = {0, PV_PEAK_LABELS_MAX},
     .initial = "5",
     .value_name = N_("K"),
     .role = PV_SHAPES_PICTURE,
     .help = N_("Label this many peaks in the plot"),
     .row = {.title = N_("Peak labels"),
             .section = PV_SECTION_ADVANCED,
             .key = "peak-labels",
             .initial = "4",
             .tip = N_("How many of the strongest peaks in view are labelled.")}},
    {0},
};

static const PvParameter peak_parameters[] = {
    {.name = "count",
     .type = PV_PARAMETER_INTEGER,
     .range = {1, PV_SIZE_MAX},
     .initial = "10",
     .value_name = N_("K"),
     .role = PV_SHAPES_TABLE,
     .help = N_("List at most this many")},
    {.name = "include-noise",
     .role = PV_SHAPES_TABLE,
     .help = N_("Also list the peaks that noise alone could have made")},
    {0},
};

static void from_window(PvValues *values, PvSituation situation)
{
    pv_segments_from_window(values, situation);
    if (pv_averages_as_live(situation))
        pv_values_put_averaging(
            values, (PvAveraging){.mode = (PvAverageMode)pv_values_choice(values, "averaging"),
                                  .time_constant_s = pv_values_number(values, "time-constant"),
                                  .segments = (unsigned)pv_values_number(values, "segments")});
}

static bool check_overlay(const PvValues *values, GError **error)
{
    g_autoptr(GArray) measured = pv_values_channels(values, "channel");
    g_autoptr(GArray) overlaid = pv_values_channels(values, "overlay");
    if (overlaid->len >= PV_OVERLAY_MAX)
        return pv_fail(error, PV_ERROR_USAGE, _("--overlay takes at most %d channels"),
                       PV_OVERLAY_MAX - 1);
    for (guint i = 0; i < measured->len; i++)
        for (guint j = 0; j < overlaid->len; j++)
            if (g_array_index(measured, unsigned, i) == g_array_index(overlaid, unsigned, j))
                return pv_fail(error, PV_ERROR_USAGE, _("--overlay must differ from --channel"));
    return true;
}

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    const PvWelchSettings welch = pv_values_welch(values);
    const bool all_poles = pv_values_is(values, "method", "maximum-entropy");
    if (!all_poles && pv_values_given(values, "order"))
        return pv_fail(error, PV_ERROR_USAGE, _("--order needs --method maximum-entropy"));
    if (all_poles && (pv_values_given(values, "overlay") || pv_values_given(values, "average") ||
                      pv_values_flag(values, "peak-hold") || pv_values_flag(values, "band")))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--overlay, --average, --peak-hold and --band are for Welch’s method"));
    return pv_welch_settings_check(&welch, error) && pv_axes_check(values, error) &&
           (!pv_values_given(values, "overlay") || check_overlay(values, error));
}

static bool check_stream(const PvValues *values, const PvStreamInfo *stream, PvUse use,
                         GError **error)
{
    return !use.drawn ||
           pv_stream_check_frequency(stream, pv_values_viewport(values).frequency.low, error);
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    PvWelchSettings welch = pv_values_welch(values);
    welch.shape = use.drawn;
    /* Showing the hold must not restart a long average. */
    welch.peak_hold = use.watched || pv_values_flag(values, "peak-hold");
    if (pv_values_is(values, "method", "maximum-entropy"))
        return pv_all_poles_analyzer_new(
            &welch, channels, (size_t)pv_values_number_or(values, "order", PV_ORDER_AUTOMATIC));

    g_autoptr(GArray) overlaid =
        pv_values_given(values, "overlay") ? pv_values_channels(values, "overlay") : NULL;
    for (guint i = 0; overlaid && i < overlaid->len && channels.count < PV_OVERLAY_MAX; i++)
        channels.index[channels.count++] = g_array_index(overlaid, unsigned, i);
    return pv_spectrum_analyzer_new_threaded(&welch, channels, use.threads);
}

PvSpectrumStyle pv_values_spectrum_style(const PvValues *values)
{
    return (PvSpectrumStyle){
        .unit = (PvUnit)pv_values_choice(values, "unit"),
        .curves = {.smoothing = pv_values_smoothing(values),
                   .band = pv_values_flag(values, "band"),
                   .hold = pv_values_flag(values, "peak-hold")},
        .peak_labels = (unsigned)pv_values_number(
            values, pv_values_find(values, "count") ? "count" : "labels"),
        .music = pv_values_music(values),
    };
}

static PvTable *spectrum_table(const PvResult *result, const PvValues *values)
{
    return pv_spectrum_table(pv_spectrum_result(result), pv_values_spectrum_style(values).curves);
}

static PvTable *peaks_table(const PvResult *result, const PvValues *values)
{
    return pv_peaks_table(pv_spectrum_result(result), (size_t)pv_values_number(values, "count"),
                          pv_values_flag(values, "include-noise") ? PV_PEAKS_ALL
                                                                  : PV_PEAKS_PROMINENT);
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    return pv_spectrum_page(result, NULL, pv_values_spectrum_style(values),
                            pv_values_viewport(values));
}

static PvPage *comparing_page(PvResult *result, const PvValues *values)
{
    return pv_spectrum_comparison_page(result, pv_values_smoothing(values));
}

static PvResponse *trace(const PvResult *result, const PvValues *values)
{
    return pv_spectrum_trace(pv_spectrum_result(result), pv_values_smoothing(values));
}

const PvMeasurement pv_measurement_spectrum = {
    .usage = {.name = "spectrum",
              .operands = N_("[FILE…]"),
              .summary = N_("Estimate the power spectrum of a file or a device"),
              .example = "spectrum violin.wav --size 16384 --window blackman-harris -o violin.pdf"},
    .noun = N_("spectrum"),
    .tab = {.title = N_("Traces"),
            .name = "traces",
            .heading = N_("Spectrum and Traces"),
            .note = N_("The spectrum has the settings of the Analyze view. Keep it, and compare it "
                       "with what comes next."),
            .page = comparing_page},
    .parameters = {pv_segment_parameters, curve_parameters, estimate_parameters,
                   pv_axis_parameters},
    .from_window = from_window,
    .check = check,
    .check_stream = check_stream,
    .analyzer = analyzer,
    .table = spectrum_table,
    .page = page,
    .trace = trace,
};

const PvMeasurement pv_measurement_peaks = {
    .usage = {.name = "peaks",
              .operands = N_("[FILE…]"),
              .summary = N_("List the strongest tones, with their frequencies, levels and notes"),
              .example = "peaks --device default --duration 2 --count 5"},
    .parameters = {pv_segment_parameters, peak_parameters, estimate_parameters, pv_axis_parameters},
    .check = check,
    .check_stream = check_stream,
    .analyzer = analyzer,
    .table = peaks_table,
    .page = page,
};

#include "measurements/spectrum/parameters.h"

#include "acoustics/note.h"
#include "base/error.h"
#include "measurements/options.h"

const PvParameter pv_segment_parameters[] = {
    {PV_SIZE_OPTION, .initial = "8192",
     .row = {.title = N_("Size"),
             .key = "size",
             .offers = "16 32 64 128 256 512 1024 2048 4096 8192 16384 32768 65536 131072 262144 "
                       "524288 1048576",
             .tip = N_("Samples in a segment. More separate closer frequencies, and follow changes "
                       "more slowly.")}},
    {PV_WINDOW_OPTION, .initial = "hann", .when = {"method", "welch"},
     .row = {.title = N_("Window"),
             .key = "window",
             .widget = "PvWindowRow",
             .tip = N_("The taper of each segment. It trades narrow peaks against leakage from "
                       "strong tones.")}},
    {.name = "beta",
     .type = PV_PARAMETER_NUMBER,
     .range = {0, PV_KAISER_BETA_MAX},
     .initial = "12",
     .row = {.title = N_("Kaiser β"),
             .key = "kaiser-beta",
             .digits = 1,
             .when = {"window", "kaiser"},
             .tip = N_("A larger β leaks less and widens peaks.")}},
    {.name = "exact-size",
     .type = PV_PARAMETER_INTEGER,
     .range = {PV_SIZE_MIN, PV_SIZE_MAX},
     .initial = "8192",
     .row = {.title = N_("Exact size"),
             .section = PV_SECTION_ADVANCED,
             .key = "size",
             .tip = N_("Any size works. Those with large prime factors cost more.")}},
    {.name = "automatic-overlap",
     .row = {.title = N_("Automatic overlap"),
             .section = PV_SECTION_ADVANCED,
             .key = "automatic-overlap",
             .initial = "true",
             .tip = N_("Keeps live input moving smoothly at any size, at a bounded cost. Files "
                       "overlap by half.")}},
    {PV_OVERLAP_OPTION, .initial = "50", .when = {"method", "welch"},
     .row = {.title = N_("Overlap (%)"),
             .section = PV_SECTION_ADVANCED,
             .key = "overlap",
             .step = 5,
             .digits = 1,
             .when = {"automatic-overlap", "false"},
             .tip = N_("More overlap updates more often, and costs more.")}},
    {0},
};

const PvParameter pv_axis_parameters[] = {
    {.name = "axis",
     .type = PV_PARAMETER_CHOICE,
     .choices = (const char *const[]){[PV_SCALE_LOG] = "log", [PV_SCALE_LINEAR] = "linear", NULL},
     .initial = "log",
     .role = PV_SHAPES_PICTURE,
     .help = N_("The plot’s frequency axis"),
     .row = {.title = N_("Frequency axis"),
             .section = PV_SECTION_DISPLAY,
             .key = "frequency-scale",
             .labels = (const char *const[]){N_("Logarithmic"), N_("Linear")},
             .tip = N_("Logarithmic spaces octaves evenly. Linear spaces harmonics evenly.")}},
    {.name = "frequency-range",
     .type = PV_PARAMETER_RANGE,
     .range = {0, PV_SAMPLE_RATE_MAX_HZ / 2.0},
     .role = PV_SHAPES_PICTURE,
     .help = N_("The plot’s frequencies in Hz")},
    {.name = "level-range",
     .type = PV_PARAMETER_RANGE,
     .range = {PV_LEVEL_LOWEST_DB, PV_LEVEL_HIGHEST_DB},
     .role = PV_SHAPES_PICTURE,
     .help = N_("The plot’s levels in dB (default: to fit)")},
    {.name = "keyboard",
     .role = PV_SHAPES_PICTURE,
     .help = N_("Draw a piano keyboard along the frequency axis"),
     .row = {.title = N_("Keyboard"),
             .section = PV_SECTION_DISPLAY,
             .key = "keyboard",
             .tip = N_("A piano keyboard along the frequency axis.")}},
    {.name = "harmonics",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Harmonic markers"),
             .section = PV_SECTION_DISPLAY,
             .key = "harmonics",
             .tip = N_("Marks the whole multiples of the cursor’s frequency.")}},
    {.name = "tilt",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {0, PV_TILT_MAX_DB},
     .initial = "0",
     .role = PV_SHAPES_PICTURE,
     .help = N_("Tilt the plot upward by this much an octave, about 1 kHz"),
     .row = {.title = N_("Tilt (dB/octave)"),
             .section = PV_SECTION_DISPLAY,
             .key = "tilt",
             .step = 0.5,
             .digits = 1,
             .tip = N_("Lifts the treble of the picture, but not of the readings. Pink noise looks "
                       "flat at 3, and many mixes at 4.5.")}},
    {.name = "concert-pitch",
     .type = PV_PARAMETER_NUMBER,
     .range = {PV_REFERENCE_MIN_HZ, PV_REFERENCE_MAX_HZ},
     .initial = "440",
     .role = PV_SHAPES_PICTURE,
     .row = {.key = "reference"}},
    {0},
};

void pv_segments_from_window(PvValues *values, PvSituation situation)
{
    if (g_str_has_prefix(pv_values_text(values, "window"), "kaiser")) {
        g_autofree char *name = g_strconcat("kaiser:", pv_values_text(values, "beta"), NULL);
        pv_values_put(values, "window", name);
    }
    if (pv_values_flag(values, "automatic-overlap"))
        pv_values_put(values, "overlap", pv_averages_as_live(situation) ? "auto" : NULL);
}

bool pv_axes_check(const PvValues *values, GError **error)
{
    const PvAxis frequency = pv_values_viewport(values).frequency;
    return frequency.scale != PV_SCALE_LOG || frequency.high == 0 || frequency.low >= 1e-6 ||
           pv_fail(error, PV_ERROR_USAGE,
                   _("A logarithmic axis cannot start at 0 Hz. Raise LOW, or add --axis linear"));
}

PvViewport pv_values_viewport(const PvValues *values)
{
    const PvRange frequency = pv_values_range(values, "frequency-range");
    const PvRange level = pv_values_range(values, "level-range");
    return (PvViewport){.frequency = {.scale = (PvScale)pv_values_choice(values, "axis"),
                                      .low = frequency.least,
                                      .high = frequency.most},
                        .level = pv_linear(level.least, level.most)};
}

PvMusicStyle pv_values_music(const PvValues *values)
{
    return (PvMusicStyle){.keyboard = pv_values_flag(values, "keyboard"),
                          .harmonics = pv_values_flag(values, "harmonics"),
                          .tilt_db = pv_values_number(values, "tilt"),
                          .reference_hz = pv_values_number(values, "concert-pitch")};
}

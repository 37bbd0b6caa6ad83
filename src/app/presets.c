#include "app/presets.h"

#include "app/settings.h"

typedef struct {
    const char *name;
    PvAxis frequency;
    PvAxis level;
    const char *settings; /* a GVariant dictionary; the other keys below get their defaults */
} Preset;

static const char *const governed[] = {
    "size",
    "window",
    "automatic-overlap",
    "averaging",
    "time-constant",
    "smoothing",
    "peak-hold",
    "peak-labels",
    "unit",
    "frequency-scale",
    "keyboard",
    "harmonics",
    "tilt",
    "show-spectrogram",
    "spectrogram-sharp",
    "spectrogram-top",
    "spectrogram-depth",
};

static const Preset presets[] = {
    {"instrument",
     {PV_SCALE_LOG, 26, 9000},
     {PV_SCALE_LINEAR, -110, 5},
     "{'size': <uint32 16384>, 'keyboard': <true>, 'harmonics': <true>, 'show-spectrogram': <true>,"
     " 'spectrogram-sharp': <true>, 'spectrogram-top': <-15.0>, 'spectrogram-depth': <65.0>}"},
    {"voice",
     {PV_SCALE_LOG, 70, 9000},
     {PV_SCALE_LINEAR, -110, 5},
     "{'size': <uint32 2048>, 'time-constant': <0.05>, 'peak-labels': <uint32 2>,"
     " 'keyboard': <true>, 'harmonics': <true>, 'show-spectrogram': <true>}"},
    {"mix",
     {PV_SCALE_LOG, 20, 20000},
     {PV_SCALE_LINEAR, -90, -10},
     "{'time-constant': <1.0>, 'smoothing': <'octave:6'>, 'peak-labels': <uint32 0>,"
     " 'tilt': <4.5>}"},
    {"hum",
     {PV_SCALE_LINEAR, 0, 1000},
     {PV_SCALE_LINEAR, -140, 0},
     "{'size': <uint32 65536>, 'window': <'blackman-harris'>, 'time-constant': <2.0>,"
     " 'peak-labels': <uint32 8>, 'frequency-scale': <'linear'>, 'harmonics': <true>}"},
};

static void apply_settings(const char *text)
{
    g_autoptr(GVariant) given = g_variant_ref_sink(g_variant_new_parsed(text));
    for (size_t i = 0; i < G_N_ELEMENTS(governed); i++) {
        g_autoptr(GVariant) now = g_settings_get_value(pv_settings(), governed[i]);
        g_autoptr(GVariant) wanted = g_variant_lookup_value(given, governed[i], NULL);
        if (!wanted)
            wanted = g_settings_get_default_value(pv_settings(), governed[i]);
        if (!g_variant_equal(now, wanted))
            g_settings_set_value(pv_settings(), governed[i], wanted);
    }
}

void pv_preset_apply(const char *name, PvPlotWidget *spectrum)
{
    for (const Preset *preset = presets; preset < presets + G_N_ELEMENTS(presets); preset++) {
        if (!g_str_equal(preset->name, name))
            continue;
        apply_settings(preset->settings);
        const PvAxisLimits limits = PV_PLOT_WIDGET_GET_CLASS(spectrum)->limits(spectrum, PV_AXIS_X);
        PvAxis frequency = preset->frequency;
        frequency.high = MIN(frequency.high, limits.high);
        frequency.low = MIN(frequency.low, frequency.high / 10);
        pv_plot_widget_set_axis(spectrum, PV_AXIS_X, frequency);
        pv_plot_widget_set_axis(spectrum, PV_AXIS_Y, preset->level);
    }
}

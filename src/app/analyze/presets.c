#include "app/analyze/presets.h"

#include "app/state/settings.h"

#include <glib/gi18n.h>

/* The filter and the fit are not among them: a preset may turn them on, and none turns them off. */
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
    "show-waveform",
};

const PvPreset pv_presets[] = {
    {.name = "overview",
     .title = N_("Overview"),
     .description = N_("Preset: spectrum, spectrogram and waveform, for any sound"),
     .settings = "@a{sv} {}"},
    {.name = "instrument",
     .title = N_("Instrument"),
     .description = N_("Preset: notes and their harmonics, with a sharp spectrogram"),
     .frequency = {PV_SCALE_LOG, 26, 9000},
     .settings = "{'size': <uint32 16384>, 'keyboard': <true>, 'harmonics': <true>,"
                 " 'spectrogram-sharp': <true>, 'spectrogram-top': <-15.0>,"
                 " 'spectrogram-depth': <65.0>}"},
    {.name = "voice",
     .title = N_("Voice"),
     .description = N_("Preset: quick enough for speech and vibrato"),
     .frequency = {PV_SCALE_LOG, 70, 9000},
     .settings = "{'size': <uint32 2048>, 'time-constant': <0.05>, 'peak-labels': <uint32 2>,"
                 " 'keyboard': <true>, 'harmonics': <true>}"},
    {.name = "mix",
     .title = N_("Mix"),
     .description = N_("Preset: a slow, smooth, tilted spectrum, for judging balance"),
     .frequency = {PV_SCALE_LOG, 20, 20000},
     .settings = "{'time-constant': <1.0>, 'smoothing': <'octave:6'>, 'peak-labels': <uint32 0>,"
                 " 'tilt': <4.5>, 'show-spectrogram': <false>, 'show-waveform': <false>}"},
    {.name = "hum",
     .title = N_("Hum"),
     .description = N_("Preset: mains hum and its harmonics, finely resolved"),
     .frequency = {PV_SCALE_LINEAR, 0, 1000},
     .settings = "{'size': <uint32 65536>, 'window': <'blackman-harris'>, 'time-constant': <2.0>,"
                 " 'peak-labels': <uint32 8>, 'frequency-scale': <'linear'>, 'harmonics': <true>,"
                 " 'show-spectrogram': <false>, 'show-waveform': <false>}"},
    {.name = "clean-up",
     .title = N_("Clean Up"),
     .description = N_("Preset: the Wiener filter, with the noise it finds and what it leaves"),
     .frequency = {PV_SCALE_LOG, 30, 20000},
     .settings = "{'time-constant': <0.5>, 'peak-labels': <uint32 0>, 'show-spectrogram': <false>,"
                 " 'filter': <true>, 'show-noise': <true>, 'show-filtered': <true>}"},
    {0},
};

/* Its own, and the defaults of the other governed keys. */
static GVariant *parse_settings(const PvPreset *preset)
{
    g_autoptr(GVariant) given = g_variant_ref_sink(g_variant_new_parsed(preset->settings));
    g_auto(GVariantDict) wanted = G_VARIANT_DICT_INIT(given);
    for (size_t i = 0; i < G_N_ELEMENTS(governed); i++) {
        g_autoptr(GVariant) initial = g_settings_get_default_value(pv_settings(), governed[i]);
        if (!g_variant_dict_contains(&wanted, governed[i]))
            g_variant_dict_insert_value(&wanted, governed[i], initial);
    }
    return g_variant_ref_sink(g_variant_dict_end(&wanted));
}

/* Borrowed. Every change of a setting asks for them. */
static GVariant *settings_of(const PvPreset *preset)
{
    static GVariant *parsed[G_N_ELEMENTS(pv_presets)];
    if (!parsed[preset - pv_presets])
        parsed[preset - pv_presets] = parse_settings(preset);
    return parsed[preset - pv_presets];
}

void pv_preset_apply(const PvPreset *preset)
{
    GVariantIter each;
    const char *key = NULL;
    GVariant *value = NULL;
    g_variant_iter_init(&each, settings_of(preset));
    while (g_variant_iter_loop(&each, "{&sv}", &key, &value))
        pv_settings_update(key, value);
}

static bool is_in_force(const PvPreset *preset)
{
    GVariantIter each;
    const char *key = NULL;
    GVariant *value = NULL;
    bool all = true;
    g_variant_iter_init(&each, settings_of(preset));
    while (g_variant_iter_loop(&each, "{&sv}", &key, &value))
        all = all && pv_settings_holds(key, value);
    return all;
}

const PvPreset *pv_preset_active(void)
{
    for (const PvPreset *preset = pv_presets; preset->name; preset++)
        if (is_in_force(preset))
            return preset;
    return NULL;
}

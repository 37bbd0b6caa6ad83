#include "app/state/settings.h"

#include "app/state/settings-store.h"
#include "base/program.h"
#include "config.h"

/* The build tree's schema or this installation's comes before one that is installed elsewhere. */
static GSettingsSchema *find_schema(void)
{
    static const char *const folders[] = {"../data", PV_DATADIR_FROM_BINDIR "/glib-2.0/schemas"};
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *folder = pv_program_path(folders[i]);
        g_autoptr(GSettingsSchemaSource) source =
            g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
        GSettingsSchema *near =
            source ? g_settings_schema_source_lookup(source, PV_APP_ID, FALSE) : NULL;
        if (near)
            return near;
    }
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    GSettingsSchema *schema =
        installed ? g_settings_schema_source_lookup(installed, PV_APP_ID, TRUE) : NULL;
    if (!schema)
        g_error("The settings schema %s is not installed", PV_APP_ID);
    return schema;
}

/* Version 1 opened on the spectrum alone, and stored nothing for a pane that was never opened. */
static void keep_panes_closed(GSettings *settings)
{
    static const char *const panes[] = {"show-spectrogram", "show-waveform"};
    for (size_t i = 0; i < G_N_ELEMENTS(panes); i++) {
        g_autoptr(GVariant) chosen = g_settings_get_user_value(settings, panes[i]);
        if (!chosen)
            g_settings_set_boolean(settings, panes[i], FALSE);
    }
}

static void migrate(GSettings *settings)
{
    const unsigned stored = g_settings_get_uint(settings, "format-version");
    if (stored == 1)
        keep_panes_closed(settings);
    if (stored < PV_SETTINGS_VERSION)
        g_settings_set_uint(settings, "format-version", PV_SETTINGS_VERSION);
}

GSettings *pv_settings(void)
{
    static GSettings *settings;
    if (!settings) {
        g_autoptr(GSettingsSchema) schema = find_schema();
        settings = pv_settings_store_open(schema);
        migrate(settings);
    }
    return settings;
}

void pv_settings_follow(const char *key, GCallback handler, gpointer object)
{
    g_autofree char *signal = g_strconcat("changed", key ? "::" : NULL, key, NULL);
    g_signal_connect_object(pv_settings(), signal, handler, object, G_CONNECT_SWAPPED);
}

void pv_settings_follow_each(const char *const *keys, GCallback handler, gpointer object)
{
    for (size_t i = 0; keys[i]; i++)
        pv_settings_follow(keys[i], handler, object);
}

bool pv_settings_is_on(const char *key)
{
    return g_settings_get_boolean(pv_settings(), key);
}

void pv_settings_turn_on(const char *key)
{
    pv_settings_update(key, g_variant_new_boolean(TRUE));
}

bool pv_settings_holds(const char *key, GVariant *value)
{
    g_autoptr(GVariant) stored = g_settings_get_value(pv_settings(), key);
    return g_variant_equal(stored, value);
}

void pv_settings_update(const char *key, GVariant *value)
{
    g_autoptr(GVariant) owned = g_variant_ref_sink(value);
    if (!pv_settings_holds(key, owned))
        g_settings_set_value(pv_settings(), key, owned);
}

void pv_settings_restore_defaults(void)
{
    static const char *const kept[] = {
        "format-version", "device", "color-scheme", "show-sidebar", "window-maximized",
        "window-size",    "view",   "measure-tool", "lesson",       NULL};
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(pv_settings(), "settings-schema", &schema, NULL);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    for (size_t i = 0; keys[i]; i++) {
        g_autoptr(GVariant) changed = g_settings_get_user_value(pv_settings(), keys[i]);
        if (changed && !g_strv_contains(kept, keys[i]))
            g_settings_reset(pv_settings(), keys[i]);
    }
}

PvWindow pv_settings_window(void)
{
    return (PvWindow){(PvWindowKind)g_settings_get_enum(pv_settings(), "window"),
                      g_settings_get_double(pv_settings(), "kaiser-beta")};
}

static void add_channel(PvChannels *channels, unsigned number)
{
    if (number > 0 && channels->count < PV_OVERLAY_MAX &&
        !pv_channels_contain(*channels, number - 1))
        channels->index[channels->count++] = number - 1;
}

PvChannels pv_settings_channels(void)
{
    PvChannels channels = {.forgiving = true};
    add_channel(&channels, g_settings_get_uint(pv_settings(), "channel"));
    add_channel(&channels, g_settings_get_uint(pv_settings(), "overlay-channel"));
    g_autoptr(GVariantIter) further = NULL;
    g_settings_get(pv_settings(), "further-overlay-channels", "au", &further);
    for (guint32 number; g_variant_iter_next(further, "u", &number);)
        add_channel(&channels, MIN(number, PV_CHANNELS_MAX));
    return channels;
}

void pv_settings_set_overlay(PvChannels channels)
{
    GVariantBuilder further;
    g_variant_builder_init(&further, G_VARIANT_TYPE("au"));
    for (unsigned i = 2; i < channels.count; i++)
        g_variant_builder_add(&further, "u", channels.index[i] + 1);
    pv_settings_update("further-overlay-channels", g_variant_builder_end(&further));
    pv_settings_update("overlay-channel",
                       g_variant_new_uint32(channels.count > 1 ? channels.index[1] + 1 : 0));
}

void pv_settings_follow_channels(GCallback handler, gpointer object)
{
    pv_settings_follow_each(
        (const char *const[]){"channel", "overlay-channel", "further-overlay-channels", NULL},
        handler, object);
}

PvFitRequest pv_settings_fit(void)
{
    const bool automatic = pv_settings_is_on("automatic-degree");
    return (PvFitRequest){
        .basis = (PvFitBasis)g_settings_get_enum(pv_settings(), "fit-basis"),
        .degree =
            automatic ? PV_DEGREE_AUTOMATIC : g_settings_get_uint(pv_settings(), "fit-degree"),
    };
}

static unsigned choice_of(const char *key, const char *const *names)
{
    g_autofree char *name = g_settings_get_string(pv_settings(), key);
    unsigned index = 0;
    while (!g_str_equal(names[index], name))
        index++;
    return index;
}

PvSignal pv_settings_signal(void)
{
    GSettings *settings = pv_settings();
    return (PvSignal){
        .kind = (PvSignalKind)choice_of("generator-signal", pv_signal_names),
        .level_dbfs = g_settings_get_double(settings, "generator-level"),
        .frequency_hz = g_settings_get_double(settings, "generator-frequency"),
        .second_hz = g_settings_get_double(settings, "generator-second-frequency"),
        .sweep = {g_settings_get_double(settings, "sweep-low"),
                  g_settings_get_double(settings, "sweep-high"),
                  g_settings_get_double(settings, "sweep-time")},
        .outputs = (PvOutputs)choice_of("generator-outputs", pv_outputs_names),
    };
}

#include "app/state/settings-store.h"

#include "app/state/task.h"
#include "formats/store.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

typedef struct {
    PvTask task; /* with a path if the store is a key file */
    GSettingsSchema *schema;
    GHashTable *changes; /* a GVariant for each key, or NULL for its default */
} Storing;

static Storing *waiting; /* gathers the changes while another is at work */

static bool is_default_backend(const char *type_name)
{
    g_autoptr(GObject) backend = G_OBJECT(g_settings_backend_get_default());
    return g_str_equal(G_OBJECT_TYPE_NAME(backend), type_name);
}

/* GLib's key file backend suits only one thread, and writes back all that it last read. So the file
 * is read anew, under a lock that keeps other windows from writing in between. */
static void store(PvTask *task, GError **error)
{
    const Storing *self = (Storing *)task;
    g_autoptr(GMainContext) unheard = g_main_context_new();
    g_autoptr(GMainContextPusher) pusher = g_main_context_pusher_new(unheard);
    g_autoptr(PvStoreLock) lock = task->path ? pv_store_lock(task->path) : NULL;
    g_autoptr(GSettingsBackend) backend =
        task->path ? g_keyfile_settings_backend_new(task->path, "/", NULL) : NULL;
    g_autoptr(GSettings) stored = g_settings_new_full(self->schema, backend, NULL);

    GHashTableIter each;
    gpointer key = NULL;
    gpointer value = NULL;
    g_settings_delay(stored);
    g_hash_table_iter_init(&each, self->changes);
    while (g_hash_table_iter_next(&each, &key, &value)) {
        if (value)
            g_settings_set_value(stored, key, value);
        else
            g_settings_reset(stored, key);
    }
    g_settings_apply(stored);
    g_settings_sync();
    while (g_main_context_iteration(unheard, FALSE))
        continue; /* its notices hold references */
}

static void start_waiting(void);

static void on_stored(PvTask *task, const GError *error)
{
    start_waiting();
}

static void clear(PvTask *task)
{
    g_settings_schema_unref(((Storing *)task)->schema);
    g_hash_table_unref(((Storing *)task)->changes);
}

static void start_waiting(void)
{
    static const PvTaskClass class = {
        .run = store, .finish = on_stored, .clear = clear, .essential = true};
    if (waiting && !pv_task_find(&class, NULL))
        pv_task_start(&g_steal_pointer(&waiting)->task, &class, NULL);
}

static void free_value(gpointer value)
{
    if (value)
        g_variant_unref(value);
}

static void on_changed(GSettings *settings, const char *key, gpointer unused)
{
    if (!waiting) {
        waiting = g_new0(Storing, 1);
        waiting->changes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_value);
        g_object_get(settings, "settings-schema", &waiting->schema, NULL);
        if (is_default_backend("GKeyfileSettingsBackend"))
            waiting->task.path =
                g_build_filename(g_get_user_config_dir(), "glib-2.0", "settings", "keyfile", NULL);
    }
    g_hash_table_insert(waiting->changes, g_strdup(key), g_settings_get_user_value(settings, key));
    start_waiting();
}

GSettings *pv_settings_store_open(GSettingsSchema *schema)
{
    g_autoptr(GSettings) stored = g_settings_new_full(schema, NULL, NULL);
    g_autoptr(GSettingsBackend) memory = g_memory_settings_backend_new();
    GSettings *settings = g_settings_new_full(schema, memory, NULL);

    /* An administrator may have set other defaults. */
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    for (size_t i = 0; keys[i]; i++) {
        g_autoptr(GVariant) chosen = g_settings_get_user_value(stored, keys[i]);
        g_autoptr(GVariant) value = g_settings_get_value(stored, keys[i]);
        g_autoptr(GVariant) initial = g_settings_get_value(settings, keys[i]);
        if (chosen || !g_variant_equal(value, initial))
            g_settings_set_value(settings, keys[i], value);
    }
    if (!is_default_backend("GMemorySettingsBackend"))
        g_signal_connect(settings, "changed", G_CALLBACK(on_changed), NULL);
    return settings;
}

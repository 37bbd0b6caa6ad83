/* Works the window at random while it runs. The sanitizers and GTK's own checks are the judges;
 * afterwards it must still measure. */
#include "app/analyze/analyze-view.h"
#include "app/analyze/spectrum-view.h"
#include "app/measure/tabs.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

#define STEPS 400

static bool chance(GRand *random, int one_in)
{
    return g_rand_int_range(random, 0, one_in) == 0;
}

static size_t pick(GRand *random, size_t count)
{
    return (size_t)g_rand_int_range(random, 0, (gint32)count);
}

/* Any value that the schema allows, or NULL if it cannot be told. */
static GVariant *random_value(GRand *random, GSettingsSchemaKey *key)
{
    g_autoptr(GVariant) range = g_settings_schema_key_get_range(key);
    g_autoptr(GVariant) detail = NULL;
    const char *kind = NULL;
    g_variant_get(range, "(&sv)", &kind, &detail);
    if (g_variant_type_equal(g_settings_schema_key_get_value_type(key), G_VARIANT_TYPE_BOOLEAN))
        return g_variant_ref_sink(g_variant_new_boolean(g_rand_boolean(random)));
    if (g_str_equal(kind, "type"))
        return NULL;
    if (g_str_equal(kind, "range") && chance(random, 2))
        return g_settings_schema_key_get_default_value(key);
    return g_variant_get_child_value(detail, pick(random, g_variant_n_children(detail)));
}

static const PvMeasurement *random_tab(GRand *random)
{
    unsigned count = 0;
    while (pv_tab_at(count))
        count++;
    return pv_tab_at((unsigned)pick(random, count));
}

static void change_a_setting(GRand *random)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(pv_settings(), "settings-schema", &schema, NULL);
    g_auto(GStrv) names = g_settings_schema_list_keys(schema);
    const char *name = names[pick(random, g_strv_length(names))];
    g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, name);
    g_autoptr(GVariant) value = random_value(random, key);
    /* The largest transform would take most of the test's time. */
    if (g_str_equal(name, "size"))
        g_settings_set_uint(pv_settings(), name, 16U << pick(random, 13));
    else if (g_str_equal(name, "measure-tool"))
        g_settings_set_string(pv_settings(), name, pv_tab_name(random_tab(random)));
    else if (value && !g_str_equal(name, "format-version"))
        g_settings_set_value(pv_settings(), name, value);
}

static void change_the_input(GRand *random, PvSession *session)
{
    const struct {
        PvSourceKind kind;
        const char *name;
    } inputs[] = {
        {PV_SOURCE_DEVICE, "loop.monitor"},
        {PV_SOURCE_DEVICE, "other.monitor"},
        {PV_SOURCE_DEVICE, "nowhere"},
        {PV_SOURCE_DEMO, "chords"},
        {PV_SOURCE_FILE, scratch("noise.wav")},
        {PV_SOURCE_FILE, scratch("short.wav")},
        {PV_SOURCE_FILE, scratch("missing.wav")},
    };
    const size_t chosen = pick(random, G_N_ELEMENTS(inputs));
    pv_session_open(session, inputs[chosen].kind, inputs[chosen].name);
}

static void act(GRand *random, PvMainWindow *window)
{
    static const char *const actions[] = {"freeze", "freeze",  "play", "pause",      "stop",
                                          "loop",   "restart", "fit",  "reset-view", "record"};
    static const char *const views[] = {"analyze", "analyze", "tune",
                                        "measure", "learn",   "measure"};
    PvSession *session = pv_main_window_session(window);
    const char *action = actions[pick(random, G_N_ELEMENTS(actions))];
    if (chance(random, 12))
        change_the_input(random, session);
    else if (chance(random, 10))
        g_settings_set_string(pv_settings(), "view", views[pick(random, G_N_ELEMENTS(views))]);
    else if (chance(random, 2))
        change_a_setting(random);
    else if (chance(random, 5))
        pv_session_seek(session, g_rand_double_range(random, -1, 3));
    else if (chance(random, 5))
        pv_session_select(session, g_rand_double(random), g_rand_double_range(random, 0, 3));
    else
        g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
}

static bool measures_the_demo(PvMainWindow *window)
{
    const PvResult *result =
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)));
    return result && g_str_equal(result->stream.name, "tone") && result->frames > 10000;
}

static void test_random_use_leaves_it_working(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Signal) noise = signal_noise(96000, 48000, 0.1, 1);
    signal_save(noise, "noise.wav", WAV_FLOAT);
    signal_save(&(Signal){noise->samples, 5, 2, 8000}, "short.wav", WAV_16);
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open_remembered(pv_main_window_session(window));

    const char *seed = g_getenv("PARSEVAL_TEST_SEED");
    g_autoptr(GRand) random =
        g_rand_new_with_seed(seed ? (guint32)g_ascii_strtoull(seed, NULL, 10) : 1);
    for (int step = 0; step < STEPS; step++) {
        act(random, window);
        const gint64 until_us = g_get_monotonic_time() + (chance(random, 4) ? 80000 : 0);
        wait_until(g_get_monotonic_time() >= until_us);
    }

    pv_settings_restore_defaults();
    g_settings_reset(pv_settings(), "view");
    pv_session_set_frozen(pv_main_window_session(window), false);
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(measures_the_demo(window));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/app-monkey/random-use-leaves-it-working", test_random_use_leaves_it_working);
    return test_finish();
}

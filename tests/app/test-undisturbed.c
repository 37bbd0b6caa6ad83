/* A running measurement goes on whatever else the user does, in this window or in another. */
#include "app/measure/measure-view.h"
#include "app/state/settings.h"
#include "app/state/task.h"
#include "base/blocking.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

#define SECOND_WINDOW "--as-second-window"

static const PvResult *measured(TestWindow *window)
{
    return pv_measure_view_result(PV_MEASURE_VIEW(find_widget(window, PV_TYPE_MEASURE_VIEW)));
}

/* The place in the live input at which the measurement on screen began. */
static uint64_t start_of_measurement(TestWindow *window)
{
    wait_until(measured(window));
    const PvResult *result = measured(window);
    return result->position - result->frames - result->dropped_frames;
}

static void let_sound_pass(TestWindow *window)
{
    const PvSession *session = pv_main_window_session(window);
    const double until_s = pv_session_snapshot(session)->position_s + 0.4;
    wait_until(pv_session_snapshot(session)->position_s > until_s);
}

static TestWindow *window_with_level(void)
{
    TestWindow *window = test_window_new();
    g_settings_set_string(pv_settings(), "view", "measure");
    g_settings_set_string(pv_settings(), "measure-tool", "level");
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "loop.monitor");
    wait_until(measured(window));
    let_sound_pass(window);
    return window;
}

static void test_other_tabs_and_views(void)
{
    static const char *const elsewhere[][2] = {
        {"measure-tool", "bands"}, {"view", "tune"}, {"view", "analyze"}, {"view", "learn"}};
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_with_level();
    const uint64_t start = start_of_measurement(window);
    for (size_t i = 0; i < G_N_ELEMENTS(elsewhere); i++) {
        g_settings_set_string(pv_settings(), elsewhere[i][0], elsewhere[i][1]);
        g_settings_set_uint(pv_settings(), "size", 512U << i);
        let_sound_pass(window);
    }
    g_settings_set_string(pv_settings(), "measure-tool", "level");
    g_settings_set_string(pv_settings(), "view", "measure");
    let_sound_pass(window);
    g_assert_cmpuint(start_of_measurement(window), ==, start);

    g_settings_set_string(pv_settings(), "level-weighting", "C");
    wait_until(start_of_measurement(window) > start);
}

static bool is_of_live_sound(TestWindow *window)
{
    return measured(window) && measured(window)->stream.live;
}

static void test_a_look_at_the_frozen_minute(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_with_level();
    PvSession *session = pv_main_window_session(window);
    const uint64_t start = start_of_measurement(window);
    static const char *const elsewhere[][2] = {
        {"view", "measure"}, {"measure-tool", "distortion"}, {"view", "analyze"}};
    for (size_t i = 0; i < G_N_ELEMENTS(elsewhere); i++) {
        pv_session_set_frozen(session, true);
        pv_settings_update(elsewhere[i][0], g_variant_new_string(elsewhere[i][1]));
        pv_session_select(session, 0.1, 0.3);
        wait_until(pv_session_snapshot(session) &&
                   pv_session_snapshot(session)->state == PV_ENGINE_FINISHED);
        pv_session_set_frozen(session, false);
        let_sound_pass(window);

        g_settings_set_string(pv_settings(), "measure-tool", "level");
        g_settings_set_string(pv_settings(), "view", "measure");
        wait_until(is_of_live_sound(window));
        g_assert_cmpuint(start_of_measurement(window), ==, start);
    }

    pv_session_set_frozen(session, true);
    g_settings_set_string(pv_settings(), "level-weighting", "C");
    wait_until(!is_of_live_sound(window));
    pv_session_set_frozen(session, false);
    wait_until(is_of_live_sound(window) && start_of_measurement(window) > start);
    wait_until(window_says(window, "C-weighted"));
}

/* Each window is a process, and its controls do no more than this. */
static int act_as_second_window(void)
{
    g_settings_set_uint(pv_settings(), "channel", 2);
    g_settings_set_uint(pv_settings(), "sample-rate", 16000);
    pv_tasks_wait();
    return 0;
}

static bool store_holds(const char *line)
{
    g_autofree char *text = read_text(scratch(".config/glib-2.0/settings/keyfile"));
    return strstr(text, line) != NULL;
}

static void test_a_second_window(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_with_level();
    const uint64_t start = start_of_measurement(window);
    g_action_group_activate_action(G_ACTION_GROUP(window), "record", NULL);
    pv_settings_turn_on("keyboard");

    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    run_or_fail(ARGS(self, SECOND_WINDOW));
    let_sound_pass(window);
    g_assert_cmpuint(start_of_measurement(window), ==, start);
    g_assert_cmpuint(pv_settings_channels().index[0], ==, 0);
    g_assert_false(window_says(window, "has ended"));

    g_action_group_activate_action(G_ACTION_GROUP(window), "record", NULL);
    wait_until(window_says(window, "Saved"));
    pv_settings_turn_on("peak-hold");
    pv_tasks_wait();
    g_assert_true(store_holds("\nchannel=2") && store_holds("keyboard=true") &&
                  store_holds("peak-hold=true"));
}

static void test_waiting_on_the_gtk_thread_is_noticed(void)
{
    g_test_expect_message(G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL, "*on the GTK thread*");
    PV_MAY_BLOCK();
    g_test_assert_expected_messages();
}

int main(int argc, char **argv)
{
    if (g_strcmp0(argv[1], SECOND_WINDOW) == 0)
        return act_as_second_window();
    test_begin(&argc, &argv);
    g_setenv("GSETTINGS_BACKEND", "keyfile", TRUE);
    desktop_start();
    g_test_add_func("/undisturbed/other-tabs-and-views", test_other_tabs_and_views);
    g_test_add_func("/undisturbed/a-look-at-the-frozen-minute", test_a_look_at_the_frozen_minute);
    g_test_add_func("/undisturbed/a-second-window", test_a_second_window);
    g_test_add_func("/undisturbed/waiting-is-noticed", test_waiting_on_the_gtk_thread_is_noticed);
    return test_finish();
}

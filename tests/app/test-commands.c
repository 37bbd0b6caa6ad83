/* "Copy as Command", from the clipboard to the command line. */
#include "app/analyze/analyze-view.h"
#include "app/analyze/waveform-view.h"
#include "app/measure/measure-view.h"
#include "app/state/settings.h"
#include "app/tune/tune-view.h"
#include "released/inputs.h"
#include "support/check.h"
#include "support/signals.h"
#include "support/window.h"

static void open_input(TestWindow *window, const char *name)
{
    g_autofree char *path = g_build_filename(released_inputs(), name, NULL);
    drop_file(window, path);
    wait_until(pv_session_transport(pv_main_window_session(window)));
}

/* The command writes to the scratch file `output`. */
static void run_copied(TestWindow *window, const char *action, const char *output)
{
    g_autofree char *command = copied_by(window, action);
    g_autofree char *line = g_strconcat(command, " -o ", scratch(output), NULL);
    g_auto(Outcome) outcome = released_run(line);
    g_assert_cmpint(outcome.status, ==, 0);
}

static bool is_settled(TestWindow *window, const char *action)
{
    const PvSnapshot *snapshot = pv_session_snapshot(pv_main_window_session(window));
    return g_action_group_get_action_enabled(G_ACTION_GROUP(window), action) && snapshot &&
           snapshot->state == PV_ENGINE_FINISHED;
}

static void assert_command_gives_export(TestWindow *window, const char *name)
{
    g_autofree char *toast = g_strdup_printf("Saved “%s”", name);
    wait_until(is_settled(window, "copy-command"));
    g_action_group_activate_action(G_ACTION_GROUP(window), "export", g_variant_new_string("csv"));
    answer_save_dialog(scratch(name));
    wait_until(window_says(window, toast));
    run_copied(window, "copy-command", "command.csv");

    g_autofree char *exported = read_text(scratch(name));
    g_autofree char *given = read_text(scratch("command.csv"));
    g_assert_true(g_str_equal(given, exported));
}

static void test_views_with_settings_and_a_selection(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    GSettings *settings = pv_settings();
    g_settings_set_uint(settings, "channel", 2);
    g_settings_set_uint(settings, "size", 1000);
    g_settings_set_string(settings, "window", "kaiser");
    g_settings_set_string(settings, "smoothing", "octave:3");
    g_settings_set_string(settings, "temperament", "just");
    g_settings_set_double(settings, "reference", 442);
    g_settings_set_string(settings, "bands-weighting", "C");
    g_settings_set_string(settings, "measure-tool", "bands");
    open_input(window, "duet.wav");
    pv_session_select(pv_main_window_session(window), 0.25, 1.5);
    wait_until(window_says(window, "mean of 1.25 s"));
    assert_command_gives_export(window, "analyze.csv");

    g_settings_set_string(settings, "view", "tune");
    wait_until(pv_tune_view_result(PV_TUNE_VIEW(find_widget(window, PV_TYPE_TUNE_VIEW))));
    assert_command_gives_export(window, "tune.csv");

    g_settings_set_string(settings, "view", "measure");
    wait_until(pv_measure_view_result(PV_MEASURE_VIEW(find_widget(window, PV_TYPE_MEASURE_VIEW))));
    assert_command_gives_export(window, "measure.csv");
    g_settings_reset(settings, "view");
}

static void test_cancelled_reading(void)
{
    g_autoptr(Signal) signal = signal_noise((size_t)20 * 60 * 8000, 8000, 0.1, 1);
    g_autoptr(TestWindow) window = test_window_new();
    GActionGroup *actions = G_ACTION_GROUP(window);
    PvSession *session = pv_main_window_session(window);
    PvTuneView *view = PV_TUNE_VIEW(find_widget(window, PV_TYPE_TUNE_VIEW));
    g_settings_set_string(pv_settings(), "view", "tune");
    drop_file(window, signal_save(signal, "long.wav", WAV_16));
    wait_until(pv_tune_view_result(view) && pv_tune_view_result(view)->frames > 8000);
    g_assert_false(g_action_group_get_action_enabled(actions, "export"));

    g_action_group_activate_action(actions, "cancel-reading", NULL);
    wait_until(window_says(window, "Reading was cancelled"));
    g_assert_cmpfloat(pv_session_transport(session)->duration_s, ==, 20 * 60);
    g_action_group_activate_action(actions, "export", g_variant_new_string("json"));
    answer_save_dialog(scratch("part.json"));
    wait_until(window_says(window, "Saved “part.json”"));
    run_copied(window, "copy-command", "command.json");

    g_autofree char *exported = read_text(scratch("part.json"));
    g_autofree char *given = read_text(scratch("command.json"));
    assert_contains(exported, "reading-cancelled");
    g_assert_true(g_str_equal(strstr(given, "\"columns\""), strstr(exported, "\"columns\"")));

    g_action_group_activate_action(actions, "stop", NULL);
    wait_until(!window_says(window, "Reading was cancelled"));
    g_settings_reset(pv_settings(), "view");
}

static void test_a_live_export_is_not_held_to_its_numbers(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "pink-noise");
    wait_until(pv_session_tape(pv_main_window_session(window)) &&
               g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export"));
    g_action_group_activate_action(G_ACTION_GROUP(window), "export", g_variant_new_string("csv"));
    answer_save_dialog(scratch("live.csv"));
    wait_until(window_says(window, "Saved “live.csv”"));

    g_auto(Outcome) outcome = run(CLI("repeat", scratch("live.csv")));
    g_assert_cmpint(outcome.status, ==, 0);
    assert_contains(outcome.err, "[listens-again]");
    g_assert_null(strstr(outcome.err, "differs"));
}

static void test_fit(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_boolean(pv_settings(), "fit", TRUE);
    open_input(window, "note.wav");
    PvWaveformView *view = PV_WAVEFORM_VIEW(find_widget(window, PV_TYPE_WAVEFORM_VIEW));
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view), PV_AXIS_X, pv_linear(300, 360));
    wait_until(is_settled(window, "copy-fit-command") &&
               pv_waveform_view_frame(view)->fitted.start_s > 0.25);
    g_autoptr(PvScopeFrame) frame =
        pv_scope_frame_ref((PvScopeFrame *)pv_waveform_view_frame(view));
    run_copied(window, "copy-fit-command", "fit.json");

    g_autofree char *text = read_text(scratch("fit.json"));
    g_autoptr(JsonObject) report = report_parse(text);
    const PvSeries *series = &frame->fit.series;
    g_assert_cmpuint(report_rows(report, "a"), ==, series->degree + 1);
    for (size_t k = 0; k <= series->degree; k++) {
        g_assert_cmpfloat(report_cell(report, "a", k), ==, series->a[k]);
        g_assert_cmpfloat(report_cell(report, "b", k), ==, series->b[k]);
    }
}

static void test_filter(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_boolean(pv_settings(), "filter", TRUE);
    g_settings_set_double(pv_settings(), "filter-limit", 17);
    open_input(window, "duet.wav");
    pv_session_select(pv_main_window_session(window), 0.5, 1.5);
    wait_until(is_settled(window, "copy-filter-command"));
    g_action_group_activate_action(G_ACTION_GROUP(window), "save-filtered", NULL);
    answer_save_dialog(scratch("window.wav"));
    wait_until(window_says(window, "Saved"));
    run_copied(window, "copy-filter-command", "command.wav");

    g_autoptr(Signal) saved = signal_load(scratch("window.wav"));
    g_autoptr(Signal) given = signal_load(scratch("command.wav"));
    g_assert_cmpmem(given->samples, given->frames * given->channels * sizeof(double),
                    saved->samples, saved->frames * saved->channels * sizeof(double));
}

static void test_spectrogram(void)
{
    g_autoptr(TestWindow) window = test_window_first_run();
    open_input(window, "note.wav");
    PvSpectrogramView *view = PV_SPECTROGRAM_VIEW(find_widget(window, PV_TYPE_SPECTROGRAM_VIEW));
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view), PV_AXIS_X, (PvAxis){PV_SCALE_CLOCK, 0.25, 0.75});
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view), PV_AXIS_Y, (PvAxis){PV_SCALE_LOG, 100, 2000});
    wait_until(pv_spectrogram_view_result(view));
    g_autofree char *command = copied_by(window, "copy-spectrogram-command");
    assert_contains(command, "--start 0.25 --duration 0.5");
    assert_contains(command, "--frequency-range 100:2000");
    run_copied(window, "copy-spectrogram-command", "picture.png");
}

static void test_live_sound_cannot_be_heard_again(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "copy-command"));
    run_copied(window, "copy-command", "live.csv");
    wait_until(window_says(window, "its numbers will differ"));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/commands/views", test_views_with_settings_and_a_selection);
    g_test_add_func("/commands/cancelled-reading", test_cancelled_reading);
    g_test_add_func("/commands/live-export", test_a_live_export_is_not_held_to_its_numbers);
    g_test_add_func("/commands/fit", test_fit);
    g_test_add_func("/commands/filter", test_filter);
    g_test_add_func("/commands/spectrogram", test_spectrogram);
    g_test_add_func("/commands/live", test_live_sound_cannot_be_heard_again);
    return test_finish();
}

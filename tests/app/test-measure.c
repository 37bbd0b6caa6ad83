/* The Measure view in the real window, on a real sound server. */
#include "app/measure/calibration-row.h"
#include "app/measure/generator-row.h"
#include "app/measure/log-row.h"
#include "app/measure/measure-view.h"
#include "app/measure/trace-row.h"
#include "app/measure/traces-panel.h"
#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/page-view.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/text-row.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/signals.h"
#include "support/window.h"

#include <glib/gstdio.h>

static TestWindow *window_on(const char *tool)
{
    TestWindow *window = test_window_new();
    g_settings_set_string(pv_settings(), "view", "measure");
    g_settings_set_string(pv_settings(), "measure-tool", tool);
    return window;
}

static void listen_to(PvMainWindow *window, const char *device)
{
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, device);
    wait_until(pv_session_tape(pv_main_window_session(window)));
}

static const PvPage *page_of(PvMainWindow *window)
{
    return pv_page_view_page(PV_PAGE_VIEW(find_widget(window, PV_TYPE_PAGE_VIEW)));
}

static const PvChart *chart_of(PvMainWindow *window)
{
    return page_of(window)->charts->pdata[0];
}

static bool reads(PvMainWindow *window, const char *label, double value)
{
    const GArray *readouts = page_of(window)->readouts;
    for (guint i = 0; i < readouts->len; i++)
        if (g_str_equal(g_array_index(readouts, PvReadout, i).label, label))
            return fabs(g_array_index(readouts, PvReadout, i).value - value) < 0.02;
    return false;
}

static void start_generator(PvMainWindow *window)
{
    GtkWidget *widget = find_widget(window, PV_TYPE_GENERATOR_ROW);
    while (!GTK_IS_SWITCH(widget) || !gtk_widget_get_visible(widget))
        widget = next_widget(widget);
    gtk_switch_set_active(GTK_SWITCH(widget), TRUE);
}

static void test_calibration_is_made_applied_and_remembered(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_on("level");
    listen_to(window, "loop.monitor");
    start_generator(window);
    wait_until(reads(window, "LAF", -30));
    assert_contains(chart_of(window)->y_title, "dBFS");

    PvCalibrationRow *row = PV_CALIBRATION_ROW(find_widget(window, PV_TYPE_CALIBRATION_ROW));
    pv_calibration_row_listen(row, 94);
    wait_until(reads(window, "LAF", 94));
    assert_contains(chart_of(window)->y_title, "dB SPL");

    /* The microphone is 2 dB hotter at 4 kHz than where it was calibrated. */
    g_assert_true(
        g_file_set_contents(scratch("<b>&.txt"), "20 1\n2000 1\n3000 3\n20000 3\n", -1, NULL));
    pv_calibration_row_load(row, scratch("<b>&.txt"));
    g_settings_set_string(pv_settings(), "level-weighting", "Z");
    wait_until(reads(window, "LZF", 94) && window_says(window, "<b>&"));
    g_settings_set_double(pv_settings(), "generator-frequency", 4000);
    wait_until(reads(window, "LZF", 92));

    g_settings_set_uint(pv_settings(), "channel", 2);
    wait_until(reads(window, "LZF", -30));
    g_autoptr(JsonObject) report =
        report_run(CLI("level", "--device", "loop.monitor", "--duration", "0.5", "--calibrated"));
    assert_near(report_number(report, "summary", "leq_db"), 92, 0.05);
}

static void test_a_calibration_stays_with_its_file(void)
{
    g_autoptr(Signal) signal = signal_tone(48000, 48000, 4000, 1 / sqrt(10));
    g_autofree char *before = g_get_current_dir();
    g_assert_cmpint(g_mkdir(scratch("other"), 0700), ==, 0);
    signal_save(signal, "take.wav", WAV_FLOAT);
    signal_save(signal, "other/take.wav", WAV_FLOAT);
    g_assert_true(g_file_set_contents(scratch("hot.txt"), "20 3\n20000 3\n", -1, NULL));
    g_autoptr(TestWindow) window = window_on("level");
    g_settings_set_string(pv_settings(), "level-weighting", "Z");

    g_assert_cmpint(g_chdir(scratch(".")), ==, 0);
    pv_session_open(pv_main_window_session(window), PV_SOURCE_FILE, "take.wav");
    wait_until(reads(window, "LZeq", -10));
    pv_calibration_row_load(PV_CALIBRATION_ROW(find_widget(window, PV_TYPE_CALIBRATION_ROW)),
                            "hot.txt");
    wait_until(reads(window, "LZeq", -13));
    g_assert_cmpint(g_chdir("other"), ==, 0);
    assert_refused(CLI("level", "take.wav", "--calibrated"), 1, "No calibration is remembered");
    g_autoptr(JsonObject) report = report_run(CLI("level", "../take.wav", "--calibrated"));
    assert_near(report_number(report, "summary", "leq_db"), -13, 0.05);
    g_assert_cmpint(g_chdir(before), ==, 0);
}

static void test_every_view_tells_of_the_volume(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_on("level");
    g_free(sound_server_add_sink("sink_name=meter"));
    run_or_fail(ARGS("pactl", "set-default-sink", "meter"));
    listen_to(window, "meter.monitor");
    start_generator(window);
    wait_until(reads(window, "LAF", -30));
    pv_calibration_row_listen(PV_CALIBRATION_ROW(find_widget(window, PV_TYPE_CALIBRATION_ROW)), 94);
    wait_until(reads(window, "LAF", 94));

    sound_server_set_volume("meter.monitor", "70%");
    wait_until(window_says(window, "has just changed"));
    wait_until(reads(window, "LAF", 84.71) && window_says(window, "reads 9.3 dB too low") &&
               window_says(window, "changed during the measurement"));
    g_settings_set_string(pv_settings(), "view", "analyze");
    wait_until(!window_says(window, "changed during") && window_says(window, "9.3 dB too low"));
    sound_server_set_volume("meter.monitor", "100%");
    wait_until(!window_says(window, "too low"));

    static const char *const views[] = {"analyze", "tune", "measure", "learn"};
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        g_settings_set_string(pv_settings(), "view", views[i]);
        sound_server_set_muted("meter.monitor", true);
        wait_until(window_says(window, "is muted"));
        sound_server_set_muted("meter.monitor", false);
        wait_until(!window_says(window, "is muted"));
    }
}

static bool holds(const char *path, const char *part)
{
    g_autofree char *text = read_text(path);
    return strstr(text, part) != NULL;
}

static void test_log_is_written_while_it_runs(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_on("level");
    g_settings_set_double(pv_settings(), "log-interval", 0.1);
    listen_to(window, "other.monitor");
    GtkWidget *button = find_widget(window, PV_TYPE_LOG_ROW);
    while (!GTK_IS_BUTTON(button))
        button = next_widget(button);
    wait_until(gtk_widget_is_sensitive(button));
    g_signal_emit_by_name(button, "clicked");
    answer_save_dialog(scratch("log.csv"));
    wait_until(g_file_test(scratch("log.csv"), G_FILE_TEST_EXISTS));
    wait_until(holds(scratch("log.csv"), "\n0.5,"));
    g_assert_false(window_says(window, "keeps the settings"));
    g_settings_set_string(pv_settings(), "level-weighting", "C");
    wait_until(window_says(window, "keeps the settings"));
    g_signal_emit_by_name(button, "clicked");
    wait_until(window_says(window, "Saved"));
}

static void test_one_button_measures_a_response(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_on("room");
    g_settings_set_string(pv_settings(), "room-part", "response");
    g_settings_set_uint(pv_settings(), "channel", 2);
    g_settings_set_double(pv_settings(), "sweep-time", 1);
    g_settings_set_double(pv_settings(), "sweep-tail", 0.5);
    listen_to(window, "loop.monitor");
    GtkWidget *view = find_widget(window, PV_TYPE_MEASURE_VIEW);
    wait_until(gtk_widget_get_mapped(view) && pv_session_snapshot(pv_main_window_session(window)));
    gtk_widget_activate_action(view, "measure.play", NULL);
    g_assert_false(gtk_widget_get_sensitive(find_widget(window, PV_TYPE_GENERATOR_ROW)));
    wait_until(pv_measure_view_result(PV_MEASURE_VIEW(view)));
    g_assert_true(gtk_widget_get_sensitive(find_widget(window, PV_TYPE_GENERATOR_ROW)));

    const PvGraph *response = chart_of(window)->graphs->pdata[0];
    g_assert_cmpuint(response->count, >, 100);
    for (size_t i = 0; i < response->count; i++)
        if (response->x[i] > 40 && response->x[i] < 18000)
            assert_near(response->y[i], 0, 0.1);
}

static void keep_bands_of(PvMainWindow *window, double rms, const char *name)
{
    g_autoptr(Signal) noise = signal_noise(48000, 48000, rms, 1);
    GtkWidget *view = find_widget(window, PV_TYPE_MEASURE_VIEW);
    drop_file(window, signal_save(noise, name, WAV_DOUBLE));
    wait_until(g_strcmp0(page_of(window)->title, name) == 0);
    wait_until(pv_measure_view_result(PV_MEASURE_VIEW(view))->frames == noise->frames);
    gtk_widget_activate_action(view, "measure.keep", NULL);
}

static void test_traces_are_kept_subtracted_and_removed(void)
{
    g_autoptr(TestWindow) window = window_on("bands");
    keep_bands_of(window, 0.01, "quiet.wav");
    keep_bands_of(window, 0.1, "loud.wav");
    g_assert_cmpuint(chart_of(window)->graphs->len, ==, 4);
    g_assert_cmpint(gtk_widget_get_width(find_widget(window, PV_TYPE_SIDEBAR)), <, 330);

    gtk_widget_activate_action(find_widget(window, PV_TYPE_TRACE_ROW), "trace.subtract", NULL);
    g_autoptr(GPtrArray) shown =
        pv_traces_panel_shown(PV_TRACES_PANEL(find_widget(window, PV_TYPE_TRACES_PANEL)));
    g_assert_cmpuint(shown->len, ==, 1);
    const PvResponse *difference = shown->pdata[0];
    g_assert_cmpuint(difference->count, >, 20);
    for (size_t i = 0; i < difference->count; i++)
        assert_near(difference->level_db[i], 20, 1e-6);

    gtk_widget_activate_action(find_widget(window, PV_TYPE_TRACE_ROW), "trace.remove", NULL);
    pv_tasks_wait();
    g_autoptr(TestWindow) later = window_on("bands");
    PvTracesPanel *panel = PV_TRACES_PANEL(find_widget(later, PV_TYPE_TRACES_PANEL));
    wait_until(pv_traces_panel_count(panel) == 2);
}

static void type_into(GtkWidget *row, const char *text)
{
    while (!GTK_IS_ENTRY(row))
        row = next_widget(row);
    gtk_editable_set_text(GTK_EDITABLE(row), text);
    g_signal_emit_by_name(row, "activate");
}

static void test_a_typed_value(void)
{
    g_autoptr(Signal) signal = signal_tone(96000, 48000, 200, 0.4);
    signal_add_tone(signal, 0, 1500.5, 0.3, 0);
    g_autoptr(TestWindow) window = window_on("distortion");
    GtkWidget *row = find_widget(window, PV_TYPE_TEXT_ROW);
    drop_file(window, signal_save(signal, "two.wav", WAV_FLOAT));
    wait_until(reads(window, "Fundamental", 200));

    type_into(row, " 1500.5 ");
    wait_until(reads(window, "Fundamental", 1500.5));
    type_into(row, "<high>");
    type_into(row, "1,000");
    wait_until(window_says(window, "Tone (Hz) must be a number from 1 to"));
    wait_until(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "copy-command"));
    g_autofree char *command = copied_by(window, "copy-command");
    assert_contains(command, "--fundamental 1500.5");

    type_into(row, "");
    wait_until(reads(window, "Fundamental", 200) && !window_says(window, "must be"));
}

static void test_every_view_shows_a_remark(void)
{
    static const char *const views[] = {"measure", "tune", "analyze"};
    g_autoptr(Signal) clean = signal_tone(48000, 48000, 440, 0.5);
    g_autoptr(Signal) loud = signal_tone(48000, 48000, 440, 1.5);
    g_autoptr(TestWindow) window = window_on("level");
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        g_settings_set_string(pv_settings(), "view", views[i]);
        drop_file(window, signal_save(loud, "loud.wav", WAV_FLOAT));
        wait_until(window_says(window, "may be clipped. Lower the gain"));
        drop_file(window, signal_save(clean, "clean.wav", WAV_FLOAT));
        wait_until(!window_says(window, "may be clipped"));
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/measure/calibration", test_calibration_is_made_applied_and_remembered);
    g_test_add_func("/measure/volume", test_every_view_tells_of_the_volume);
    g_test_add_func("/measure/file-calibration", test_a_calibration_stays_with_its_file);
    g_test_add_func("/measure/log", test_log_is_written_while_it_runs);
    g_test_add_func("/measure/sweep", test_one_button_measures_a_response);
    g_test_add_func("/measure/traces", test_traces_are_kept_subtracted_and_removed);
    g_test_add_func("/measure/typed-value", test_a_typed_value);
    g_test_add_func("/measure/remarks", test_every_view_shows_a_remark);
    return test_finish();
}

/* The real window, on a real X server, listening to a real PulseAudio. */
#include "app/analyze/analyze-view.h"
#include "app/shell/main-window.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/overlay-row.h"
#include "audio/helper-process.h"
#include "support/check.h"
#include "support/pixels.h"
#include "support/servers.h"
#include "support/window.h"

#include <signal.h>

static const char *tone_file(double frequency_hz, double amplitude)
{
    g_autoptr(Signal) tone = signal_new(1440000, 2, 48000);
    signal_add_tone(tone, 0, frequency_hz, amplitude, 0);
    signal_add_tone(tone, 1, 2 * frequency_hz, amplitude, 0);
    return signal_save(tone, "<tone> & co.wav", WAV_FLOAT);
}

static PvPlotWidget *plot_of(PvMainWindow *window)
{
    return PV_PLOT_WIDGET(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
}

static const PvSpectrumResult *shown(PvMainWindow *window)
{
    return pv_spectrum_result(
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW))));
}

static bool reads(PvMainWindow *window, double frequency_hz, double level_dbfs)
{
    PvReading reading;
    return pv_spectrum_view_reading(PV_SPECTRUM_VIEW(plot_of(window)), &reading) &&
           fabs(reading.frequency_hz - frequency_hz) < 0.01 &&
           fabs(reading.level_db - level_dbfs) < 0.01;
}

static PvAxis axis_of(PvMainWindow *window, PvAxisId id)
{
    return pv_plot_widget_axis(plot_of(window), id);
}

/* Where the default frequency axis puts a tone at 48 kHz, on the screen. */
static PvPoint place_of(PvMainWindow *window, double frequency_hz, double level_dbfs)
{
    const PvRect area = pv_plot_widget_frame(plot_of(window))->area;
    const PvAxis level = axis_of(window, PV_AXIS_Y);
    return on_screen(
        GTK_WIDGET(plot_of(window)),
        (PvPoint){area.x + area.width * log(frequency_hz / 20) / log(24000 / 20.0),
                  area.y + area.height * (level.high - level_dbfs) / (level.high - level.low)});
}

/* Is the highest pixel in a trace's colour, in the whole plot, at that tone? */
static bool screen_shows(PvMainWindow *window, int trace, double frequency_hz, double level_dbfs)
{
    const PvPoint first = place_of(window, 20, axis_of(window, PV_AXIS_Y).high);
    const PvPoint last = place_of(window, 3000, -40); /* short of the legend */
    const PvPoint tone = place_of(window, frequency_hz, level_dbfs);
    for (int y = (int)first.y; y < last.y; y++)
        for (int x = (int)first.x; x < last.x; x++)
            if (pixel_is_inked(x_server_pixel(x, y), pv_theme_light.traces[trace]))
                return fabs(x + 0.5 - tone.x) <= 1.5 && fabs(y + 0.5 - tone.y) <= 1.5;
    return false;
}

static void test_live_tone_is_drawn_at_its_frequency_and_level(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = sound_server_play(tone_file(750, 0.1), "loop");
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_uint(pv_settings(), "peak-labels", 0); /* their markers are inked too */
    pv_session_open_remembered(pv_main_window_session(window));

    wait_until(reads(window, 750, -20));
    wait_until(screen_shows(window, 0, 750, -20));
    g_assert_true(window_says(window, "Monitor of Loopback"));
    wait_until(window_says(window, "48 kHz · Hann 8192 · bin 5.86 Hz · noise bandwidth 8.79 Hz"));
    g_assert_cmpuint(shown(window)->base.dropped_frames, ==, 0);

    g_settings_set_uint(pv_settings(), "overlay-channel", 2);
    wait_until(screen_shows(window, 1, 1500, -20) && screen_shows(window, 0, 750, -20));
}

static void test_eight_channels_are_overlaid(void)
{
    g_autoptr(Signal) signal = signal_new(48000, 10, 48000);
    for (unsigned i = 0; i < signal->channels; i++)
        signal_add_tone(signal, i, 375.0 * (i + 1), 0.1, 0);
    g_autoptr(TestWindow) window = test_window_new();
    drop_file(window, signal_save(signal, "ten.wav", WAV_FLOAT));
    wait_until(shown(window));

    /* The second is left out, and the last finds no room. */
    GtkWidget *checks[10];
    GtkWidget *widget = find_widget(window, PV_TYPE_OVERLAY_ROW);
    for (size_t i = 0; i < G_N_ELEMENTS(checks); i++) {
        do
            widget = next_widget(widget);
        while (!GTK_IS_CHECK_BUTTON(widget));
        checks[i] = widget;
    }
    for (size_t i = 2; i < 9; i++)
        gtk_check_button_set_active(GTK_CHECK_BUTTON(checks[i]), TRUE);
    g_assert_false(gtk_widget_get_sensitive(checks[9]));
    wait_until(shown(window)->base.channels.count == 8 && shown(window)->base.frames == 48000);
    for (unsigned i = 0; i < 8; i++) {
        const size_t bin = 64 * (size_t)(i == 0 ? 1 : i + 2);
        assert_near(decibels(spectrum_value(shown(window)->spectra[i], PV_UNIT_LEVEL, bin)), -20,
                    1e-4);
    }
    PvSpectrumView *view = PV_SPECTRUM_VIEW(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
    PvReading reading;
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view), PV_AXIS_X, (PvAxis){PV_SCALE_LOG, 1800, 1950});
    wait_until(pv_spectrum_view_reading(view, &reading) && reading.channel_number == 5);
    g_autofree char *command = copied_by(window, "copy-command");
    assert_contains(command, "--overlay 3,4,5,6,7,8,9");
}

static void test_lost_device_is_told_and_resumes(void)
{
    Process *server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "loop.monitor");
    wait_until(shown(window));

    kill(process_id(server), SIGSTOP);
    wait_until(window_says(window, "“Monitor of Loopback” was lost"));
    g_assert_nonnull(shown(window));
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export"));

    process_end(server);
    g_autoptr(Process) restarted = sound_server_start();
    g_autoptr(Process) player = sound_server_play(tone_file(750, 0.1), "loop");
    wait_until(reads(window, 750, -20) && !window_says(window, "was lost"));
}

static void test_without_a_device_it_shows_a_demo(void)
{
    g_autoptr(GPtrArray) devices = NULL;
    off_gtk_thread(devices = pv_list_devices(NULL));
    if (devices && devices->len > 0) {
        g_test_skip("this computer has a sound card");
        return;
    }
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open_remembered(pv_main_window_session(window));
    wait_until(shown(window));
    g_assert_cmpint(shown(window)->base.stream.kind, ==, PV_SOURCE_DEMO);
    g_assert_true(window_says(window, "There is no input device. This is a demo signal."));
}

static void test_dropped_file_is_averaged_whole(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    const char *path = tone_file(440, 0.5);
    drop_file(window, path);
    wait_until(window_says(window, "mean of 30.00 s"));
    g_assert_true(reads(window, 440, -6.02));
    g_assert_true(window_says(window, "<tone> & co.wav"));

    g_autoptr(PvResult) direct = NULL;
    off_gtk_thread(direct = file_spectrum(path, pv_welch_settings_default()));
    g_assert_cmpmem(shown(window)->spectra[0]->power, 4097 * sizeof(double),
                    pv_spectrum_result(direct)->spectra[0]->power, 4097 * sizeof(double));

    g_settings_set_uint(pv_settings(), "size", 12345);
    g_settings_set_string(pv_settings(), "window", "kaiser");
    wait_until(window_says(window, "Kaiser (β = 12) 12345"));
    g_assert_cmpuint(g_settings_get_uint(pv_settings(), "size"), ==, 12345);
}

static void test_bad_file_costs_nothing(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(reads(window, 440, -6.02));
    g_action_group_activate_action(G_ACTION_GROUP(window), "freeze", NULL);
    const PvSpectrumResult *frozen = shown(window);

    g_file_set_contents(scratch("<i>.wav"), "Only a line of text, and no sound.\n", -1, NULL);
    drop_file(window, scratch("<i>.wav"));
    wait_until(window_says(window, "<i>.wav” is not audio") && window_says(window, "Demo: Pure"));
    g_assert_true(shown(window) == frozen);

    drop_file(window, tone_file(750, 0.1));
    wait_until(reads(window, 750, -20));
}

static void test_mouse_and_keyboard(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "square");
    wait_until(reads(window, 220, -9.94) && pv_plot_widget_frame(plot_of(window))->area.width > 1);

    move_pointer(place_of(window, 660, -60));
    wait_until(reads(window, 660, -19.49));
    xdotool(ARGS("click", "--repeat", "3", "4"));
    wait_until(axis_of(window, PV_AXIS_X).high < 4300);
    assert_near(pv_axis_value(axis_of(window, PV_AXIS_X), pv_plot_widget_cursor(plot_of(window))),
                660, 6);

    PvSpectrumView *view = PV_SPECTRUM_VIEW(plot_of(window));
    const double low_hz = axis_of(window, PV_AXIS_X).low;
    xdotool(ARGS("mousedown", "1", "mousemove_relative", "60", "5", "mouseup", "1"));
    wait_until(axis_of(window, PV_AXIS_X).low < low_hz);
    g_assert_true(pv_spectrum_view_is_following_level(view));

    const double top_db = axis_of(window, PV_AXIS_Y).high;
    xdotool(ARGS("mousedown", "1", "mousemove_relative", "0", "50", "mouseup", "1"));
    wait_until(axis_of(window, PV_AXIS_Y).high > top_db + 5 &&
               !pv_spectrum_view_is_following_level(view));
    xdotool(ARGS("key", "0"));
    wait_until(axis_of(window, PV_AXIS_X).high == 24000 &&
               pv_spectrum_view_is_following_level(view));
    xdotool(ARGS("key", "plus", "Down", "Down", "Down"));
    wait_until(axis_of(window, PV_AXIS_X).low > 20 && axis_of(window, PV_AXIS_Y).high < -10);
    xdotool(ARGS("key", "f"));
    wait_until(axis_of(window, PV_AXIS_Y).high >= 0 && pv_spectrum_view_is_following_level(view));

    xdotool(ARGS("key", "space"));
    wait_until(!g_action_group_get_action_enabled(G_ACTION_GROUP(window), "restart"));
    const uint64_t frozen_at = shown(window)->base.frames;
    const PvSession *session = pv_main_window_session(window);
    wait_until(pv_snapshot_result(pv_session_snapshot(session), pv_key("spectrum"))->frames >
               frozen_at + 10000);
    g_assert_cmpuint(shown(window)->base.frames, ==, frozen_at);
    xdotool(ARGS("key", "space"));
    wait_until(shown(window)->base.frames > frozen_at + 10000);
}

static void test_export_through_the_dialog(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_string(pv_settings(), "smoothing", "octave:3");
    const char *path = tone_file(440, 0.5);
    drop_file(window, path);
    wait_until(window_says(window, "mean of 30.00 s"));

    g_action_group_activate_action(G_ACTION_GROUP(window), "export", g_variant_new_string("csv"));
    answer_save_dialog(scratch("<b>.csv"));
    wait_until(window_says(window, "Saved “<b>.csv”"));

    g_autofree char *saved = read_text(scratch("<b>.csv"));
    g_autofree char *repeated =
        run_for_output(CLI("spectrum", path, "--smooth", "octave:3", "--labels", "4"));
    g_assert_true(g_str_equal(saved, repeated));
}

/* Stored settings name their choices, and the code takes their numbers. */
static void test_schema_agrees_with_the_code(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        g_assert_true(g_settings_set_string(pv_settings(), "window", pv_window_kind_name(kind)));
        g_assert_cmpint(pv_settings_window().kind, ==, kind);
    }
    static const char *const averages[] = {"none", "exponential", "last", "all"};
    for (size_t i = 0; i < G_N_ELEMENTS(averages); i++) {
        g_settings_set_string(pv_settings(), "averaging", averages[i]);
        g_autofree char *name = pv_averaging_name(pv_settings_welch(true).averaging);
        g_assert_true(g_str_has_prefix(name, averages[i]));
    }
    g_settings_set_string(pv_settings(), "unit", "density");
    g_assert_cmpint(pv_settings_spectrum_style().unit, ==, PV_UNIT_DENSITY);
}

static bool screen_has_colour(PvColour colour)
{
    const uint32_t wanted = (uint32_t)(lround(colour.red * 255) << 16 |
                                       lround(colour.green * 255) << 8 | lround(colour.blue * 255));
    for (int y = 100; y < 600; y++)
        for (int x = 100; x < 800; x++)
            if (x_server_pixel(x, y) == wanted)
                return true;
    return false;
}

static void test_program_opens_its_argument_with_stored_settings(void)
{
    static const char stored[] = "[io/github/parseval/Parseval]\n"
                                 "format-version=uint32 1\n"
                                 "color-scheme='dark'\n"
                                 "overlay-channel=uint32 2\n"
                                 "show-waveform=true\n"
                                 "size=uint32 5000\n";
    const char *keyfile = scratch(".config/glib-2.0/settings/keyfile");
    g_mkdir_with_parents(scratch(".config/glib-2.0/settings"), 0700);
    g_file_set_contents(keyfile, stored, -1, NULL);
    g_auto(GStrv) environment =
        g_environ_setenv(g_get_environ(), "GSETTINGS_BACKEND", "keyfile", TRUE);

    Process *program =
        process_start(ARGS(g_getenv("PARSEVAL_APP"), tone_file(440, 0.5)), environment);
    wait_until(screen_has_colour(pv_theme_dark.background) &&
               screen_has_colour(pv_theme_dark.traces[0]));
    move_pointer((PvPoint){300, 300});
    xdotool(ARGS("key", "F9", "ctrl+q"));
    g_auto(Outcome) outcome = process_finish(program);
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);

    g_autofree char *kept = read_text(keyfile);
    assert_contains(kept, strstr(stored, "color-scheme"));
    assert_contains(kept, "format-version=2");
    assert_contains(kept, "show-spectrogram=false"); /* as it was left */
    assert_contains(kept, "show-waveform=true");
    assert_contains(kept, "show-sidebar=false");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/window/live-tone-is-drawn-at-its-frequency-and-level",
                    test_live_tone_is_drawn_at_its_frequency_and_level);
    g_test_add_func("/window/lost-device-is-told-and-resumes",
                    test_lost_device_is_told_and_resumes);
    g_test_add_func("/window/without-a-device-it-shows-a-demo",
                    test_without_a_device_it_shows_a_demo);
    g_test_add_func("/window/dropped-file-is-averaged-whole", test_dropped_file_is_averaged_whole);
    g_test_add_func("/window/bad-file-costs-nothing", test_bad_file_costs_nothing);
    g_test_add_func("/window/mouse-and-keyboard", test_mouse_and_keyboard);
    g_test_add_func("/window/export-through-the-dialog", test_export_through_the_dialog);
    g_test_add_func("/window/schema-agrees-with-the-code", test_schema_agrees_with_the_code);
    g_test_add_func("/window/program-opens-its-argument-with-stored-settings",
                    test_program_opens_its_argument_with_stored_settings);
    g_test_add_func("/window/eight-channels-are-overlaid", test_eight_channels_are_overlaid);
    return test_finish();
}

/* What a new user meets, and what a returning one finds again. */
#include "app/analyze/analyze-view.h"
#include "app/analyze/waveform-view.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/screens.h"
#include "support/servers.h"

static GtkWidget *button_named(PvMainWindow *window, const char *label)
{
    for (GtkWidget *widget = GTK_WIDGET(window); widget; widget = next_widget(widget))
        if (GTK_IS_BUTTON(widget) && gtk_widget_get_mapped(widget) &&
            g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), label) == 0)
            return widget;
    return NULL;
}

static void press(PvMainWindow *window, const char *label)
{
    wait_until(button_named(window, label));
    g_signal_emit_by_name(button_named(window, label), "clicked");
}

static bool is_pressed(PvMainWindow *window, const char *label)
{
    wait_until(button_named(window, label));
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button_named(window, label)));
}

static bool reads(PvMainWindow *window, double frequency_hz)
{
    PvReading reading;
    return pv_spectrum_view_reading(PV_SPECTRUM_VIEW(find_widget(window, PV_TYPE_SPECTRUM_VIEW)),
                                    &reading) &&
           fabs(reading.frequency_hz - frequency_hz) < 0.5;
}

static void test_first_run_shows_three_live_panes(void)
{
    g_autoptr(TestWindow) window = test_window_first_run();
    pv_session_open_remembered(pv_main_window_session(window));
    GtkWidget *spectrogram = find_widget(window, PV_TYPE_SPECTROGRAM_VIEW);
    GtkWidget *waveform = find_widget(window, PV_TYPE_WAVEFORM_VIEW);
    wait_until(pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW))) &&
               pv_spectrogram_view_result(PV_SPECTROGRAM_VIEW(spectrogram)) &&
               pv_waveform_view_frame(PV_WAVEFORM_VIEW(waveform)));
    g_assert_true(gtk_widget_get_mapped(spectrogram) && gtk_widget_get_mapped(waveform));
    g_assert_true(is_pressed(window, "Overview"));
}

static void test_only_the_preset_in_force_is_marked(void)
{
    static const char *const titles[] = {"Clean Up", "Hum",        "Mix",
                                         "Voice",    "Instrument", "Overview"};
    g_autoptr(TestWindow) window = test_window_first_run();
    for (size_t chosen = 0; chosen < G_N_ELEMENTS(titles); chosen++) {
        press(window, titles[chosen]);
        for (size_t i = 0; i < G_N_ELEMENTS(titles); i++)
            g_assert_cmpint(is_pressed(window, titles[i]), ==, i == chosen);
        g_assert_true(pv_settings_is_on("filter"));
    }
    g_settings_set_uint(pv_settings(), "size", 1024);
    g_assert_false(is_pressed(window, "Overview"));
    press(window, "Overview");
    g_assert_cmpuint(g_settings_get_uint(pv_settings(), "size"), ==, 8192);
}

static PvPlotWidget *spectrum_of(PvMainWindow *window)
{
    return PV_PLOT_WIDGET(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
}

static void open_tone(PvMainWindow *window)
{
    g_autoptr(Signal) tone = signal_tone(44100, 44100, 440, 0.1);
    drop_file(window, signal_save(tone, "tone.wav", WAV_FLOAT));
    wait_until(reads(window, 440));
    await_frames(GTK_WIDGET(window));
}

static void test_returning_user_finds_what_they_left(void)
{
    const PvViewport left = {{PV_SCALE_LOG, 200, 3000}, {PV_SCALE_LINEAR, -73, -11}};
    TestWindow *before = test_window_first_run();
    open_tone(before);
    press(before, "Voice");
    pv_plot_widget_set_axis(spectrum_of(before), PV_AXIS_X, left.frequency);
    pv_plot_widget_set_axis(spectrum_of(before), PV_AXIS_Y, left.level);
    gtk_paned_set_position(GTK_PANED(find_widget(before, GTK_TYPE_PANED)), 420);
    await_frames(GTK_WIDGET(before));
    test_window_close(before);

    g_autoptr(TestWindow) window = test_window_again();
    open_tone(window);
    g_assert_true(is_pressed(window, "Voice"));
    g_assert_true(
        pv_axes_equal(pv_plot_widget_axis(spectrum_of(window), PV_AXIS_X), left.frequency));
    g_assert_true(pv_axes_equal(pv_plot_widget_axis(spectrum_of(window), PV_AXIS_Y), left.level));
    assert_near(gtk_widget_get_height(GTK_WIDGET(spectrum_of(window))), 420, 5); /* whole percent */

    /* A preset hands the level axis back, and that is stored while the window is open. */
    press(window, "Overview");
    g_autoptr(GVariant) automatic = g_variant_ref_sink(g_variant_new("(dd)", 0.0, 0.0));
    wait_until(pv_settings_holds("level-range", automatic) &&
               pv_settings_holds("frequency-range", automatic));
}

static bool has_window_manager(void)
{
    g_auto(Outcome) outcome = run(ARGS("xdotool", "get_num_desktops"));
    return outcome.status == 0;
}

static bool fills_screen(TestWindow *window)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen;
    gdk_monitor_get_geometry(monitor, &screen);
    return gdk_surface_get_width(surface) == screen.width;
}

static void test_maximised_window_returns_maximised(void)
{
    g_autoptr(Process) manager = process_start(ARGS("openbox"), NULL);
    wait_until(has_window_manager());
    TestWindow *before = test_window_first_run();
    await_frames(GTK_WIDGET(before));
    gtk_window_maximize(GTK_WINDOW(before));
    wait_until(fills_screen(before) && pv_settings_is_on("window-maximized"));
    test_window_close(before);

    g_autoptr(TestWindow) window = test_window_again();
    wait_until(fills_screen(window));
    gtk_window_unmaximize(GTK_WINDOW(window));
    wait_until(!fills_screen(window) && !pv_settings_is_on("window-maximized"));
}

static void test_stored_zoom_that_makes_no_sense_is_ignored(void)
{
    pv_settings_restore_defaults();
    g_settings_set(pv_settings(), "frequency-range", "(dd)", -5.0, 100.0);
    g_settings_set(pv_settings(), "level-range", "(dd)", (double)NAN, 0.0);
    g_autoptr(TestWindow) window = test_window_again();
    open_tone(window);
    g_assert_false(pv_spectrum_view_is_zoomed(PV_SPECTRUM_VIEW(spectrum_of(window))));
    g_assert_true(pv_spectrum_view_is_following_level(PV_SPECTRUM_VIEW(spectrum_of(window))));
}

static void test_silent_channel_offers_the_one_with_sound(void)
{
    g_autoptr(Signal) signal = signal_new(8000, 4, 8000);
    signal_add_tone(signal, 2, 1000, 0.1, 0);
    g_autoptr(TestWindow) window = test_window_new();
    drop_file(window, signal_save(signal, "third.wav", WAV_FLOAT));
    wait_until(window_says(window, "Channel 1 is silent, and channel 3 has sound."));
    press(window, "Use Channel 3");
    wait_until(reads(window, 1000) && !window_says(window, "silent"));
}

static void test_dead_input_offers_a_demo(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open_remembered(pv_main_window_session(window));
    press(window, "Show a Demo");
    wait_until(window_says(window, "Demo: Noisy note") && !window_says(window, "No sound"));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/first-screen/first-run-shows-three-live-panes",
                    test_first_run_shows_three_live_panes);
    g_test_add_func("/first-screen/only-the-preset-in-force-is-marked",
                    test_only_the_preset_in_force_is_marked);
    g_test_add_func("/first-screen/returning-user-finds-what-they-left",
                    test_returning_user_finds_what_they_left);
    g_test_add_func("/first-screen/stored-zoom-that-makes-no-sense-is-ignored",
                    test_stored_zoom_that_makes_no_sense_is_ignored);
    g_test_add_func("/first-screen/silent-channel-offers-the-one-with-sound",
                    test_silent_channel_offers_the_one_with_sound);
    g_test_add_func("/first-screen/dead-input-offers-a-demo", test_dead_input_offers_a_demo);
    g_test_add_func("/first-screen/maximised-window-returns-maximised",
                    test_maximised_window_returns_maximised);
    return test_finish();
}

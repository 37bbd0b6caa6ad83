/* The spectrogram, the tuner, the transport, rewind and recording, in the real window. */
#include "app/analyze/analyze-view.h"
#include "app/shell/timeline.h"
#include "app/state/settings.h"
#include "app/tune/tune-view.h"
#include "measurements/pitch/analyzer.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

/* 300 Hz, then 600 Hz, and so on up, each for `note_s`. */
static const char *scale_file(size_t notes, double note_s)
{
    const size_t length = (size_t)(note_s * 48000);
    g_autoptr(Signal) scale = signal_new(notes * length, 1, 48000);
    for (size_t note = 0; note < notes; note++)
        signal_add_tone(&(Signal){scale->samples + note * length, length, 1, 48000}, 0,
                        300.0 * (double)(note + 1), 0.5, 0);
    return signal_save(scale, "scale.wav", WAV_FLOAT);
}

static void activate(PvMainWindow *window, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
}

static const PvSpectrum *spectrum_of(PvMainWindow *window)
{
    const PvResult *result =
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)));
    return result ? pv_spectrum_result(result)->spectra[0] : NULL;
}

/* That tone, at its full level. */
static bool shows_tone(PvMainWindow *window, double hz)
{
    const PvSpectrum *spectrum = spectrum_of(window);
    const size_t bin = spectrum ? (size_t)lround(hz * (double)spectrum->size / 48000) : 0;
    return spectrum && decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, bin)) > -7.5;
}

static const PvTransport *transport_of(PvMainWindow *window)
{
    return pv_session_transport(pv_main_window_session(window));
}

static void point_at(PvMainWindow *window, double fraction)
{
    GtkWidget *timeline = find_widget(window, PV_TYPE_TIMELINE);
    wait_until(gtk_widget_get_width(timeline) > 0);
    move_pointer(on_screen(timeline, (PvPoint){fraction * gtk_widget_get_width(timeline), 10}));
}

static double hz_heard(void)
{
    Process *cli = process_start(
        CLI("pitch", "--device", "loop.monitor", "--duration", "0.3", "--format", "json"), NULL);
    wait_until(!process_is_running(cli));
    g_auto(Outcome) outcome = process_finish(cli);
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    return report_cell(report, "frequency_hz", 25);
}

static void test_file_is_sought_selected_played_and_looped(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    drop_file(window, scale_file(4, 1));
    wait_until(window_says(window, "mean of 4.00 s") && window_says(window, "0:00.0 / 0:04.0"));

    point_at(window, 0.87);
    xdotool(ARGS("click", "1"));
    wait_until(shows_tone(window, 1200));

    point_at(window, 0.3);
    xdotool(ARGS("mousedown", "1"));
    point_at(window, 0.45);
    wait_until(!pv_stretch_is_empty(transport_of(window)->selection));
    xdotool(ARGS("mouseup", "1"));
    wait_until(shows_tone(window, 600));
    const PvStretch selection = transport_of(window)->selection;
    assert_near(selection.start_s, 1.2, 0.03);
    assert_near(selection.end_s, 1.8, 0.03);

    activate(window, "loop");
    activate(window, "play");
    wait_until(fabs(hz_heard() - 600) < 1);
    wait_until(
        pv_snapshot_result(pv_session_snapshot(pv_main_window_session(window)),
                           pv_key("spectrum")) &&
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)))->frames >
            60000);
    g_assert_true(transport_of(window)->playing);
    assert_near(transport_of(window)->position_s, 1.5, 0.33);

    activate(window, "loop");
    wait_until(!transport_of(window)->playing);
    activate(window, "stop");
    wait_until(window_says(window, "mean of 4.00 s"));
}

/* How bright the screen is at that time and frequency, from 0 to 255. */
static uint32_t brightness(PvMainWindow *window, double time_s, double hz)
{
    GtkWidget *view = find_widget(window, PV_TYPE_SPECTROGRAM_VIEW);
    const PvFrame *frame = pv_plot_widget_frame(PV_PLOT_WIDGET(view));
    if (frame->area.width < 2)
        return 0;
    const PvPoint at = on_screen(view, (PvPoint){pv_frame_x(frame, time_s), pv_frame_y(frame, hz)});
    uint32_t most = 0;
    for (int dy = -1; dy <= 1; dy++)
        most = MAX(most, x_server_pixel((int)at.x, (int)at.y + dy) >> 16);
    return most;
}

static void test_preset_shows_a_spectrogram_that_follows_the_spectrum(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    drop_file(window, scale_file(2, 1));
    wait_until(window_says(window, "mean of 2.00 s"));
    gtk_widget_activate_action(find_widget(window, PV_TYPE_ANALYZE_VIEW), "analyze.preset", "s",
                               "instrument");
    for (int zoomed = 0; zoomed <= 1; zoomed++) {
        wait_until(brightness(window, 0.5, 300) > 240 && brightness(window, 1.5, 600) > 240 &&
                   brightness(window, 1.5, 300) < 30 && brightness(window, 0.5, 600) < 30);
        const PvAxis axis = {PV_SCALE_LOG, 250, 700};
        pv_plot_widget_set_axis(PV_PLOT_WIDGET(find_widget(window, PV_TYPE_SPECTRUM_VIEW)),
                                PV_AXIS_X, axis);
        g_assert_true(pv_axes_equal(
            axis, pv_plot_widget_axis(PV_PLOT_WIDGET(find_widget(window, PV_TYPE_SPECTROGRAM_VIEW)),
                                      PV_AXIS_Y)));
    }
    gtk_widget_activate_action(find_widget(window, PV_TYPE_ANALYZE_VIEW), "analyze.preset", "s",
                               "hum");
    wait_until(window_says(window, "65536"));
    g_assert_false(gtk_widget_get_mapped(find_widget(window, PV_TYPE_SPECTROGRAM_VIEW)));
}

/* Results also come while the seconds before that time are being read. The last ends within a
 * segment of it. */
static bool shows_average_up_to(PvMainWindow *window, double end_s)
{
    const PvResult *result =
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)));
    return !result->stream.live && fabs((double)(result->stream.start_frame + result->frames) -
                                        48000 * end_s) < (double)spectrum_of(window)->size;
}

static void test_rewind_is_scrubbed_analysed_again_and_saved(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    PvSession *session = pv_main_window_session(window);
    pv_settings_turn_on("show-spectrogram");
    pv_session_open(session, PV_SOURCE_DEVICE, "other.monitor");
    wait_until(spectrum_of(window));
    g_autoptr(Process) player = sound_server_play(scale_file(2, 1.5), "other");
    wait_until(brightness(window, -0.5, 600) > 240);
    activate(window, "freeze");

    double at_s = transport_of(window)->duration_s;
    pv_session_seek(session, at_s);
    g_settings_set_uint(pv_settings(), "size", 1600);
    wait_until(spectrum_of(window)->size == 1600 && shows_average_up_to(window, at_s));
    while (at_s > 0.5 && !shows_tone(window, 300)) {
        pv_session_seek(session, at_s -= 0.4);
        wait_until(shows_average_up_to(window, at_s));
    }
    g_assert_true(shows_tone(window, 300));

    /* The average looks back, so the tone may have ended a moment before. */
    pv_session_select(session, at_s - 0.6, at_s - 0.1);
    activate(window, "loop");
    activate(window, "play");
    wait_until(fabs(hz_heard() - 300) < 1);
    activate(window, "save-take");
    answer_save_dialog(scratch("rewind.flac"));
    wait_until(window_says(window, "Saved 0.5 s"));
    g_autoptr(JsonObject) report = report_run(CLI("pitch", scratch("rewind.flac")));
    assert_near(report_number(report, "summary", "frequency_hz"), 300, 0.01);

    activate(window, "freeze");
    g_assert_true(pv_session_is_live(session) && !transport_of(window));
}

static double tuner_hz(PvMainWindow *window)
{
    PvView *view = PV_VIEW(find_widget(window, PV_TYPE_TUNE_VIEW));
    const PvPitchResult *result = pv_pitch_result(pv_tune_view_result(PV_TUNE_VIEW(view)));
    return result ? result->frequency_hz : -1;
}

static void test_tuner_hears_while_recording_until_the_device_goes(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *module = sound_server_add_sink("sink_name=brief rate=48000");
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_string(pv_settings(), "view", "tune");
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "brief.monitor");
    wait_until(isnan(tuner_hz(window)));

    activate(window, "record-as");
    answer_save_dialog(scratch("take.wav"));
    wait_until(g_file_test(scratch("take.wav"), G_FILE_TEST_EXISTS));
    g_autoptr(Process) player = sound_server_play(scale_file(1, 1.5), "brief");
    wait_until(fabs(tuner_hz(window) - 300) < 0.01);
    wait_until(isnan(tuner_hz(window)));
    sound_server_remove_sink(module);
    wait_until(window_says(window, "The recording has ended"));

    g_autoptr(Signal) take = signal_load(scratch("take.wav"));
    assert_near(pv_samples_energy((PvSamples){take->samples, take->frames * take->channels}),
                72000 * 0.125, 1);
    g_settings_reset(pv_settings(), "view");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/app-music/file-is-sought-selected-played-and-looped",
                    test_file_is_sought_selected_played_and_looped);
    g_test_add_func("/app-music/preset-shows-a-spectrogram-that-follows-the-spectrum",
                    test_preset_shows_a_spectrogram_that_follows_the_spectrum);
    g_test_add_func("/app-music/rewind-is-scrubbed-analysed-again-and-saved",
                    test_rewind_is_scrubbed_analysed_again_and_saved);
    g_test_add_func("/app-music/tuner-hears-while-recording-until-the-device-goes",
                    test_tuner_hears_while_recording_until_the_device_goes);
    return test_finish();
}

/* The waveform pane in the real window, with a real PulseAudio. */
#include "app/analyze/filter-row.h"
#include "app/analyze/spectrum-view.h"
#include "app/analyze/waveform-panel.h"
#include "app/state/settings.h"
#include "measurements/inks.h"
#include "support/check.h"
#include "support/pixels.h"
#include "support/servers.h"
#include "support/window.h"

static const char *noisy_note(double seconds, double rate_hz)
{
    g_autoptr(Signal) note = signal_noise((size_t)(seconds * rate_hz), rate_hz, 0.03, 1);
    for (int k = 1; k <= 3; k++)
        signal_add_tone(note, 0, 300 * k, 0.3 / k, k);
    return signal_save(note, "note.wav", WAV_FLOAT);
}

static PvWaveformView *view_of(PvMainWindow *window)
{
    return PV_WAVEFORM_VIEW(find_widget(window, PV_TYPE_WAVEFORM_VIEW));
}

static const PvScopeFrame *frame_of(PvMainWindow *window)
{
    return pv_waveform_view_frame(view_of(window));
}

/* Three harmonics would leave the noise's 0.03 if the filter had not taken it out. */
static bool fits_filtered_note(PvMainWindow *window)
{
    const PvScopeFrame *frame = frame_of(window);
    return frame && frame->residual && fabs(48000 / frame->fit.series.period - 300) < 0.2 &&
           fabs(pv_series_amplitude(&frame->fit.series, 1) - 0.3) < 0.01 &&
           frame->fit.residual_rms < 0.012;
}

static bool plot_has_ink(GtkWidget *plot, int trace)
{
    /* The left half, where there is no legend. */
    const PvRect area = pv_plot_widget_frame(PV_PLOT_WIDGET(plot))->area;
    const PvPoint corner = on_screen(plot, (PvPoint){area.x, area.y});
    int inked = 0;
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width / 2; x++)
            inked += pixel_is_inked(x_server_pixel((int)corner.x + x, (int)corner.y + y),
                                    pv_theme_light.traces[trace]);
    return inked > 100;
}

static void test_spectrum_filter_and_fit_together_live(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = sound_server_play(noisy_note(40, 48000), "loop");
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open_remembered(pv_main_window_session(window));
    GtkWidget *spectrum = find_widget(window, PV_TYPE_SPECTRUM_VIEW);
    GtkWidget *waveform = GTK_WIDGET(view_of(window));

    /* One after the other, since the filtered trace turns pale under the fit. */
    pv_settings_turn_on("filter");
    wait_until(frame_of(window) && plot_has_ink(waveform, PV_INK_FILTERED));
    pv_settings_turn_on("fit");
    wait_until(fits_filtered_note(window) && frame_of(window)->result->frames > 96000);
    wait_until(plot_has_ink(spectrum, 0) && plot_has_ink(spectrum, PV_INK_FILTERED) &&
               plot_has_ink(waveform, PV_INK_FIT));
    g_assert_cmpuint(frame_of(window)->result->dropped_frames, ==, 0);

    /* Frozen, the same samples are fitted again. */
    g_action_group_activate_action(G_ACTION_GROUP(window), "freeze", NULL);
    g_settings_set_uint(pv_settings(), "fit-degree", 1);
    wait_until(frame_of(window)->fit.series.degree == 1);
    assert_near(frame_of(window)->fit.residual_rms, hypot(0.15, 0.1) / G_SQRT2, 0.01);
}

static void press(GtkWidget *root, const char *label)
{
    for (GtkWidget *widget = root; widget; widget = next_widget(widget))
        if (GTK_IS_BUTTON(widget) &&
            g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), label) == 0)
            g_signal_emit_by_name(widget, "clicked");
}

static void test_selection_is_fitted_and_learned_as_noise(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_settings_turn_on("filter");
    pv_settings_turn_on("fit");
    g_settings_set_string(pv_settings(), "fit-basis", "span");
    drop_file(window, noisy_note(1, 48000));
    PvPlotWidget *plot = PV_PLOT_WIDGET(view_of(window));
    wait_until(window_says(window, "mean of 1.00 s") && frame_of(window) &&
               frame_of(window)->result->frames == 48000);

    pv_plot_widget_set_axis(plot, PV_AXIS_X, (PvAxis){PV_SCALE_LINEAR, 0, 100});
    wait_until(frame_of(window)->fitted.end_s <= 0.101);
    const PvRect area = pv_plot_widget_frame(plot)->area;
    move_pointer(on_screen(GTK_WIDGET(plot), (PvPoint){area.x + area.width / 4, area.y + 20}));
    xdotool(ARGS("keydown", "shift", "mousedown", "1", "mousemove_relative",
                 pv_number_exact(round(area.width / 2)).text, "0", "mouseup", "1", "keyup",
                 "shift"));
    wait_until(fabs((double)frame_of(window)->fit.series.sample_count - 2400) < 12);

    PvFilterRow *row = PV_FILTER_ROW(find_widget(window, PV_TYPE_FILTER_ROW));
    press(GTK_WIDGET(row), "Learn");
    wait_until(pv_filter_row_noise(row));
    assert_near((double)pv_filter_row_noise(row)->frames, 2400, 12);

    /* Told that the note is noise, the filter takes it out. */
    wait_until(frame_of(window)->fit.residual_rms < 0.05);
}

static void hear(PvMainWindow *window, const char *sound)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), "hear", g_variant_new_string(sound));
}

static bool hears(PvMainWindow *window, const char *sound)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(window), "hear");
    return g_str_equal(g_variant_get_string(state, NULL), sound);
}

/* The level of the strongest tone on the default output, if that is at 300 Hz. */
static double level_heard_dbfs(void)
{
    Process *cli = process_start(
        CLI("peaks", "--device", "loop.monitor", "--duration", "0.4", "--format", "json"), NULL);
    wait_until(!process_is_running(cli));
    g_auto(Outcome) outcome = process_finish(cli);
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    const bool found = report_rows(report, "frequency_hz") > 0 &&
                       fabs(report_cell(report, "frequency_hz", 0) - 300) < 1;
    return found ? report_cell(report, "level_dbfs", 0) : -INFINITY;
}

static void test_listening_plays_a_file_and_starts_off(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    /* At a low rate, even a sanitized build on a busy machine fits the sound in real time. */
    drop_file(window, noisy_note(1, 8000));
    wait_until(window_says(window, "mean of 1.00 s"));
    g_assert_true(isinf(level_heard_dbfs()));

    /* Played once, the file could end before it has been measured. */
    pv_session_set_loop(pv_main_window_session(window), true);
    hear(window, "filtered");
    wait_until(fabs(level_heard_dbfs() - 20 * log10(0.3)) < 0.2);
    hear(window, "removed");
    wait_until(level_heard_dbfs() < -40);
    /* Drawing would compete with the fit. */
    gtk_widget_hide(GTK_WIDGET(window));
    hear(window, "fit");
    wait_until(fabs(level_heard_dbfs() - 20 * log10(0.3)) < 0.2);
    gtk_widget_show(GTK_WIDGET(window));

    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "other.monitor");
    g_assert_true(hears(window, "off"));
    hear(window, "input");
    wait_until(window_says(window, "speakers feed back"));
}

/* Of the newest tenth of a second. */
static double filtered_rms(PvMainWindow *window)
{
    const PvWaveformResult *result =
        frame_of(window) ? pv_waveform_result(frame_of(window)->result) : NULL;
    if (!result || !result->filtered || result->count < 4800)
        return NAN;
    return sqrt(pv_samples_energy((PvSamples){result->filtered + result->count - 4800, 4800}) /
                4800);
}

static void test_live_response_and_learned_noise(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_settings_turn_on("filter");
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(fabs(filtered_rms(window) - 0.5 / G_SQRT2) < 0.001);

    PvFilterRow *row = PV_FILTER_ROW(find_widget(window, PV_TYPE_FILTER_ROW));
    pv_filter_row_load_response(
        row, signal_save(&(Signal){(double[]){0, 2}, 2, 1, 48000}, "<2>.wav", WAV_FLOAT));
    wait_until(fabs(filtered_rms(window) - 0.25 / G_SQRT2) < 0.001);

    press(GTK_WIDGET(row), "Learn");
    wait_until(pv_filter_row_noise(row));
    g_assert_cmpuint(pv_filter_row_noise(row)->frames, ==, 96000);
    wait_until(filtered_rms(window) < 0.01);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/waveform-pane/spectrum-filter-and-fit-together-live",
                    test_spectrum_filter_and_fit_together_live);
    g_test_add_func("/waveform-pane/selection-is-fitted-and-learned-as-noise",
                    test_selection_is_fitted_and_learned_as_noise);
    g_test_add_func("/waveform-pane/listening-plays-a-file-and-starts-off",
                    test_listening_plays_a_file_and_starts_off);
    g_test_add_func("/waveform-pane/live-response-and-learned-noise",
                    test_live_response_and_learned_noise);
    return test_finish();
}

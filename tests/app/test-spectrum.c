/* How the spectrum and the spectrogram frame a signal, in the real window. */
#include "app/analyze/analyze-view.h"
#include "app/analyze/spectrum-view.h"
#include "app/state/settings.h"
#include "measurements/spectrogram/chart.h"
#include "plot/chart-reader.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

/* Two seconds of 1 kHz, over white noise that is 30 dB weaker. */
static const char *tone_file(const char *name, double rate_hz, double amplitude)
{
    g_autoptr(Signal) tone = signal_tone((size_t)(2 * rate_hz), rate_hz, 1000, amplitude);
    signal_add_noise(tone, amplitude / sqrt(2000), 1);
    return signal_save(tone, name, WAV_FLOAT);
}

static PvSpectrumView *view_of(PvMainWindow *window)
{
    return PV_SPECTRUM_VIEW(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
}

static const PvSpectrumResult *shown(PvMainWindow *window)
{
    return pv_spectrum_result(
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW))));
}

/* Does the level axis hold such a tone and its noise, which lies 64 dB lower, and little else? */
static bool frames_tone(PvMainWindow *window, double level_db)
{
    const PvAxis axis = pv_spectrum_view_viewport(view_of(window)).level;
    return axis.high > level_db && axis.high < level_db + 35 && axis.low < level_db - 64 &&
           axis.low > level_db - 100;
}

static void calibrate(PvMainWindow *window, double full_scale_spl)
{
    g_autoptr(PvCalibration) calibration = pv_calibration_new(
        shown(window)->base.stream.name, 0, pv_sensitivity_make(full_scale_spl, 0, 0), NULL);
    g_autoptr(GPtrArray) all = pv_calibration_array_new();
    g_ptr_array_add(all, g_steal_pointer(&calibration));
    pv_session_set_calibrations(pv_main_window_session(window), all);
}

static void test_level_axis_follows_until_it_is_set(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    drop_file(window, tone_file("quiet.wav", 48000, 1e-4));
    wait_until(frames_tone(window, -80));
    drop_file(window, tone_file("loud.wav", 48000, 0.5));
    wait_until(frames_tone(window, -6));
    calibrate(window, 120);
    wait_until(frames_tone(window, 114));
    g_settings_set_string(pv_settings(), "unit", "density");
    wait_until(frames_tone(window, 114 - decibels(8.79)));

    const PvAxis chosen = {PV_SCALE_LINEAR, 3, 33};
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view_of(window)), PV_AXIS_Y, chosen);
    g_settings_set_uint(pv_settings(), "size", 4096);
    wait_until(shown(window)->spectra[0]->size == 4096);
    g_assert_false(pv_spectrum_view_is_following_level(view_of(window)));
    g_assert_true(pv_axes_equal(pv_spectrum_view_viewport(view_of(window)).level, chosen));
    pv_spectrum_view_follow_level(view_of(window));
    g_assert_true(frames_tone(window, 114 - decibels(17.6)));
}

static void test_early_zoom_survives_a_rate_that_it_fits(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    const PvViewport chosen = {{PV_SCALE_LOG, 100, 9000}, {PV_SCALE_LINEAR, -77, -3}};
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view_of(window)), PV_AXIS_X, chosen.frequency);
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(view_of(window)), PV_AXIS_Y, chosen.level);
    drop_file(window, tone_file("fast.wav", 44100, 0.1));
    wait_until(shown(window));
    const PvViewport kept = pv_spectrum_view_viewport(view_of(window));
    g_assert_true(pv_axes_equal(kept.frequency, chosen.frequency));
    g_assert_true(pv_axes_equal(kept.level, chosen.level));

    drop_file(window, tone_file("slow.wav", 8000, 0.1));
    wait_until(pv_spectrum_view_viewport(view_of(window)).frequency.high == 4000);
}

static PvSpectrogramView *spectrogram_of(PvMainWindow *window)
{
    return PV_SPECTROGRAM_VIEW(find_widget(window, PV_TYPE_SPECTROGRAM_VIEW));
}

/* Does the cursor read that at 1 kHz, on a colour scale that ends there? */
static bool spectrogram_reads(PvMainWindow *window, double level_db, const char *unit,
                              double top_db)
{
    const PvSpectrogramScene scene = {
        .style.level = {PV_SCALE_LINEAR, -90, -10},
        .layers = {{.result = pv_spectrogram_view_result(spectrogram_of(window))}}};
    const PvFrame frame = {.x = pv_linear(0, 2), .y = pv_linear(0, 2000)};
    g_autoptr(PvChart) chart = pv_spectrogram_chart(&scene, frame.x, frame.y);
    g_auto(PvPick) pick = pv_chart_pick(chart, &frame, (PvPoint){0.5, 0.5});
    return pick.has_reading && fabs(pick.reading.level_db - level_db) < 0.7 &&
           g_str_equal(pick.reading.unit, unit) && chart->colours.level.high == top_db;
}

static void test_calibration_reaches_the_spectrogram(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_settings_turn_on("show-spectrogram");
    drop_file(window, tone_file("calibrated.wav", 48000, 0.1));
    wait_until(shown(window) && spectrogram_reads(window, -20, "dBFS", -10));
    calibrate(window, 114);
    wait_until(spectrogram_reads(window, 94, "dB SPL", 104));
    wait_until(window_says(window, "104 dB SPL"));
}

static void test_spectrogram_follows_the_selection(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    PvSession *session = pv_main_window_session(window);
    PvPlotWidget *plot = PV_PLOT_WIDGET(spectrogram_of(window));
    drop_file(window, tone_file("tone.wav", 48000, 0.1));
    wait_until(pv_session_transport(session));
    const PvAxis whole = {PV_SCALE_CLOCK, 0, 2};

    pv_session_select(session, 0.5, 0.7);
    pv_session_select(session, 0.5, 1.5);
    assert_near(pv_plot_widget_axis(plot, PV_AXIS_X).low, 0.45, 1e-9);
    assert_near(pv_plot_widget_axis(plot, PV_AXIS_X).high, 1.55, 1e-9);
    pv_session_stop(session);
    g_assert_true(pv_axes_equal(pv_plot_widget_axis(plot, PV_AXIS_X), whole));

    PV_PLOT_WIDGET_GET_CLASS(plot)->select(plot, 0.2, 0.4);
    assert_near(pv_session_transport(session)->selection.end_s, 0.4, 0);
    g_assert_true(pv_axes_equal(pv_plot_widget_axis(plot, PV_AXIS_X), whole));
}

static bool is_reviewed(PvMainWindow *window, PvWindowKind kind)
{
    const PvSnapshot *snapshot = pv_session_snapshot(pv_main_window_session(window));
    return snapshot && snapshot->state == PV_ENGINE_FINISHED && !shown(window)->base.stream.live &&
           pv_snapshot_result(snapshot, pv_key("spectrum")) == &shown(window)->base &&
           shown(window)->settings.window.kind == kind;
}

static double degrees_of(const PvSpectrum *spectrum)
{
    return pv_degrees_of_freedom(&spectrum->covariance, 1);
}

static void test_frozen_spectrum_keeps_its_estimator(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    PvSession *session = pv_main_window_session(window);
    g_settings_set_double(pv_settings(), "time-constant", 0.5);
    pv_session_open(session, PV_SOURCE_DEMO, "white-noise");
    wait_until(shown(window) && shown(window)->base.frames > 96000);
    g_action_group_activate_action(G_ACTION_GROUP(window), "freeze", NULL);
    g_autoptr(PvResult) held = pv_result_ref(
        pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW))));
    const PvSpectrum *live = pv_spectrum_result(held)->spectra[0];

    g_settings_set_string(pv_settings(), "window", "hamming");
    wait_until(is_reviewed(window, PV_WINDOW_HAMMING));
    g_settings_set_string(pv_settings(), "window", "hann");
    wait_until(is_reviewed(window, PV_WINDOW_HANN));
    const PvSpectrum *again = shown(window)->spectra[0];
    assert_near(degrees_of(again) / degrees_of(live), 1, 0.03);
    double squares = 0;
    for (size_t k = 1; k <= 4000; k++)
        squares += pow(decibels(again->power[k] / live->power[k]), 2);
    g_assert_cmpfloat(sqrt(squares / 4000), <, 0.2); /* one segment scatters by 5.6 dB */

    pv_session_select(session, 0.5, 1.5);
    wait_until(window_says(window, "mean of 1.00 s"));
    pv_session_seek(session, 1.5);
    wait_until(shown(window)->settings.averaging.mode == PV_AVERAGE_EXPONENTIAL);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/app-spectrum/level-axis-follows-until-it-is-set",
                    test_level_axis_follows_until_it_is_set);
    g_test_add_func("/app-spectrum/early-zoom-survives-a-rate-that-it-fits",
                    test_early_zoom_survives_a_rate_that_it_fits);
    g_test_add_func("/app-spectrum/calibration-reaches-the-spectrogram",
                    test_calibration_reaches_the_spectrogram);
    g_test_add_func("/app-spectrum/spectrogram-follows-the-selection",
                    test_spectrogram_follows_the_selection);
    g_test_add_func("/app-spectrum/frozen-spectrum-keeps-its-estimator",
                    test_frozen_spectrum_keeps_its_estimator);
    return test_finish();
}

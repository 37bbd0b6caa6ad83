/* Drawing the noise by hand, with a real pointer and keyboard. */
#include "app/analyze/noise-pen.h"
#include "app/analyze/waveform-view.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/screens.h"
#include "support/signals.h"

#define RATE_HZ 16000.0
#define NOISE_RMS 0.001

static PvPlotWidget *spectrum_of(PvMainWindow *window)
{
    return PV_PLOT_WIDGET(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
}

/* The level of the filter's noise, as the variance of white noise in dB; or NaN. */
static double noise_db(PvMainWindow *window, double frequency_hz)
{
    const PvScopeFrame *frame =
        pv_waveform_view_frame(PV_WAVEFORM_VIEW(find_widget(window, PV_TYPE_WAVEFORM_VIEW)));
    const PvWaveformResult *result = frame ? pv_waveform_result(frame->result) : NULL;
    if (!result || !result->noise)
        return (double)NAN;
    return decibels(
        result->noise[lround(2 * frequency_hz / RATE_HZ * (double)(result->noise_count - 1))]);
}

static bool is_automatic(PvMainWindow *window, double frequency_hz)
{
    return fabs(noise_db(window, frequency_hz) - 20 * log10(NOISE_RMS)) < 3;
}

/* Under a Hann window of N samples, white noise of variance σ² reads 4σ² · 1.5 / N in dBFS. */
static bool is_drawn_at(PvMainWindow *window, double frequency_hz, double level_dbfs)
{
    return fabs(noise_db(window, frequency_hz) - (level_dbfs - decibels(6.0 / 8192))) < 0.5;
}

static void point_at(PvMainWindow *window, double frequency_hz, double level_db)
{
    const PvFrame *frame = pv_plot_widget_frame(spectrum_of(window));
    move_pointer(
        on_screen(GTK_WIDGET(spectrum_of(window)),
                  (PvPoint){pv_frame_x(frame, frequency_hz), pv_frame_y(frame, level_db)}));
    await_frames(GTK_WIDGET(window));
}

static void drag(PvMainWindow *window, const char *button, double from_hz, double to_hz,
                 double level_db)
{
    point_at(window, from_hz, level_db);
    xdotool(ARGS("mousedown", button));
    point_at(window, to_hz, level_db);
    xdotool(ARGS("mouseup", button));
    await_frames(GTK_WIDGET(window));
}

static void act(PvMainWindow *window, const char *action)
{
    gtk_widget_activate_action(GTK_WIDGET(spectrum_of(window)), action, NULL);
    await_frames(GTK_WIDGET(window));
}

static TestWindow *window_ready_to_draw(void)
{
    g_autoptr(Signal) noise = signal_noise(3 * (size_t)RATE_HZ, RATE_HZ, NOISE_RMS, 1);
    TestWindow *window = test_window_new();
    drop_file(window, signal_save(noise, "hiss.wav", WAV_FLOAT));
    wait_until(window_says(window, "mean of 3.00 s"));
    pv_plot_widget_set_axis(spectrum_of(window), PV_AXIS_Y, (PvAxis){PV_SCALE_LINEAR, -100, -40});
    act(window, "pen.draw");
    wait_until(is_automatic(window, 1000) && window_says(window, "draw the noise"));
    await_frames(GTK_WIDGET(window));
    return window;
}

static void test_stroke_sets_the_noise_where_it_runs(void)
{
    g_autoptr(TestWindow) window = window_ready_to_draw();
    const PvAxis frequency = pv_plot_widget_axis(spectrum_of(window), PV_AXIS_X);
    drag(window, "1", 500, 4000, -60);
    wait_until(is_drawn_at(window, 600, -60) && is_drawn_at(window, 3500, -60));
    g_assert_true(is_automatic(window, 400) && is_automatic(window, 5000));
    g_assert_true(pv_axes_equal(frequency, pv_plot_widget_axis(spectrum_of(window), PV_AXIS_X)));

    drag(window, "3", 2000, 1000, -50);
    wait_until(is_automatic(window, 1500) && is_drawn_at(window, 600, -60));
    xdotool(ARGS("key", "ctrl+z"));
    wait_until(is_drawn_at(window, 1500, -60));

    /* Clearing can be undone too, and with the pen put away a drag pans again. */
    act(window, "pen.clear");
    wait_until(is_automatic(window, 1500));
    act(window, "pen.undo");
    xdotool(ARGS("key", "Escape"));
    wait_until(!window_says(window, "draw the noise"));
    await_frames(GTK_WIDGET(window));
    drag(window, "1", 500, 4000, -50);
    wait_until(!pv_axes_equal(frequency, pv_plot_widget_axis(spectrum_of(window), PV_AXIS_X)));
    wait_until(is_drawn_at(window, 1500, -60));
}

/* A line of −45 dB at 1 kHz that is level on a picture tilted by 3 dB an octave is pink. */
static void test_keys_draw_a_density_on_a_tilted_picture(void)
{
    g_autoptr(TestWindow) window = window_ready_to_draw();
    g_settings_set_double(pv_settings(), "tilt", 3);
    g_settings_set_string(pv_settings(), "unit", "density");
    pv_plot_widget_set_axis(spectrum_of(window), PV_AXIS_Y, (PvAxis){PV_SCALE_LINEAR, -100, -40});
    await_frames(GTK_WIDGET(window));
    for (int hz = 200; hz <= 5000; hz *= 25) {
        point_at(window, hz, -45);
        xdotool(ARGS("key", "Return"));
        await_frames(GTK_WIDGET(window));
    }
    const double variance_db = -45 + decibels(RATE_HZ / 2);
    wait_until(fabs(noise_db(window, 4000) - (variance_db - 6)) < 0.5);
    assert_near(noise_db(window, 250), variance_db + 6, 0.5);

    /* The drawing was of that sound's noise. */
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(pv_noise_sketch_is_empty(
        pv_noise_pen_sketch(PV_NOISE_PEN(find_widget(window, PV_TYPE_NOISE_PEN)))));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/noise-pen/stroke-sets-the-noise-where-it-runs",
                    test_stroke_sets_the_noise_where_it_runs);
    g_test_add_func("/noise-pen/keys-draw-a-density-on-a-tilted-picture",
                    test_keys_draw_a_density_on_a_tilted_picture);
    return test_finish();
}

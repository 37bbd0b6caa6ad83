#include "formats/response-file.h"
#include "measurements/spectrum/chart.h"
#include "measurements/spectrum/filter-curves.h"
#include "measurements/spectrum/readings.h"
#include "plot/chart-plot.h"
#include "plot/legend.h"
#include "support/check.h"
#include "support/pixels.h"
#include "support/signals.h"

#include <string.h>

enum {
    WIDTH = 1000,
    HEIGHT = 600
};

/* The trace's highest pixel, with its place turned back into hertz and decibels by hand. */
static PvPoint drawn_summit(PvResult *result, PvAxis frequency, int scale)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH * scale, HEIGHT * scale);
    cairo_surface_set_device_scale(surface, scale, scale);
    g_autoptr(PvTypesetter) typesetter = pv_typesetter_new("Sans", 16);
    const PvCanvas canvas = {cairo_create(surface), &pv_theme_light, typesetter};
    const PvFrame frame = pv_frame_lay_out(&canvas, (PvRect){0, 0, WIDTH, HEIGHT}, frequency,
                                           (PvAxis){PV_SCALE_LINEAR, -40, 10});
    g_autoptr(PvSpectrumTraces) traces = pv_spectrum_traces_new(result, (PvSpectrumStyle){0});
    g_autoptr(PvChart) chart =
        pv_spectrum_chart(traces, &(PvSpectrumExtras){0}, (PvViewport){frame.x, frame.y});
    pv_chart_draw(chart, &canvas, &frame, &(PvPick){.at = PV_NOWHERE});
    cairo_destroy(canvas.cr);
    cairo_surface_flush(surface);

    PvPoint summit = {NAN, NAN};
    for (int y = 0; y < HEIGHT * scale && isnan(summit.x); y++)
        for (int x = 0; x < WIDTH * scale && isnan(summit.x); x++)
            if (pixel_is_inked(pixel_at(surface, x, y), pv_theme_light.traces[0]))
                summit = (PvPoint){(x + 0.5) / scale, (y + 0.5) / scale};
    cairo_surface_destroy(surface);

    const double across = (summit.x - frame.area.x) / frame.area.width;
    return (PvPoint){frequency.scale == PV_SCALE_LOG
                         ? frequency.low * pow(frequency.high / frequency.low, across)
                         : frequency.low + (frequency.high - frequency.low) * across,
                     10 - 50 * (summit.y - frame.area.y) / frame.area.height};
}

static void test_thin_peak_is_drawn_at_its_full_height(void)
{
    /* At 48 kHz the tone lies a third of a bin off, where Hann's lobe is sinc(x)/(1 − x²). */
    const double off_bin_db = 20 * log10(sin(G_PI / 3) / (G_PI / 3) / (1 - 1.0 / 9));
    g_autoptr(Signal) tone = signal_tone(131072, 48000, 1000, 1);
    const char *path = signal_save(tone, "tone.wav", WAV_FLOAT);
    g_autoptr(PvResult) hann = file_spectrum(path, welch_settings(131072, "hann", 50));
    g_autoptr(PvResult) flat = file_spectrum(path, welch_settings(131072, "flat-top", 50));

    for (PvScale axis = PV_SCALE_LOG; axis <= PV_SCALE_LINEAR; axis++) {
        for (int scale = 1; scale <= 2; scale++) {
            /* A pixel is 0.1 dB high. */
            const PvAxis frequency = pv_frequency_axis_default(axis, 48000);
            assert_near(drawn_summit(hann, frequency, scale).y, off_bin_db, 0.15);
            assert_near(drawn_summit(flat, frequency, scale).y, 0, 0.15);
            assert_near(drawn_summit(hann, frequency, scale).x, 1000,
                        axis == PV_SCALE_LOG ? 8 : 27);
        }
    }
}

static void test_bass_tone_between_bins_peaks_where_it_is(void)
{
    /* Midway between two bins, where the square window loses 3.9 dB. */
    const double tone_hz = 40.5 * 48000 / 8192;
    g_autoptr(Signal) tone = signal_tone(48000, 48000, tone_hz, 1);
    PvWelchSettings settings = welch_settings(8192, "square", 50);
    settings.shape = true;
    g_autoptr(PvResult) result = file_spectrum(signal_save(tone, "bass.wav", WAV_FLOAT), settings);
    const PvPoint summit = drawn_summit(result, (PvAxis){PV_SCALE_LOG, 20, 400}, 1);
    assert_near(summit.x, tone_hz, 1);
    assert_near(summit.y, 0, 0.15);
}

static void test_shaped_curve_passes_through_each_bin_at_any_zoom(void)
{
    g_autoptr(Signal) noise = signal_noise(2048, 512, 1, 1);
    PvWelchSettings settings = welch_settings(512, "hann", 50);
    settings.shape = true;
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(noise, settings);
    const PvTrace trace = {.spectrum = spectrum,
                           .power = spectrum->power,
                           .shape = {.thirds = spectrum->thirds, .size = 512}};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 300; trial++) {
        const double low_hz = exp2(g_rand_double_range(random, -2, 7));
        const PvFrame frame = {.area = {0, 0, g_rand_int_range(random, 300, 2000), 400},
                               .x = {trial % 2 ? PV_SCALE_LOG : PV_SCALE_LINEAR, low_hz,
                                     low_hz + exp2(g_rand_double_range(random, 1, 5))},
                               .y = {PV_SCALE_LINEAR, -60, 0}};
        g_autoptr(PvPolyline) line = pv_trace_polyline(trace, &frame, (size_t)frame.area.width);
        size_t bin = (size_t)ceil(low_hz); /* a bin is 1 Hz wide */
        for (guint i = 0; i < line->len; i++) {
            const PvPoint point = g_array_index(line, PvPoint, i);
            g_assert_true(i == 0 || point.x > g_array_index(line, PvPoint, i - 1).x);
            if (point.x == pv_frame_x(&frame, (double)bin))
                assert_near(point.y, pv_frame_y(&frame, pv_trace_db(trace, bin++)), 1e-3);
        }
        g_assert_cmpfloat((double)bin, >, frame.x.high);
    }
}

static void test_fifty_hertz_at_a_rate_of_220(void)
{
    g_autoptr(Signal) tone = signal_tone(22000, 220, 50, 0.5);
    g_autoptr(PvResult) result =
        file_spectrum(signal_save(tone, "slow.wav", WAV_FLOAT), pv_welch_settings_default());
    assert_near(drawn_summit(result, pv_frequency_axis_default(PV_SCALE_LOG, 220), 1).x, 50, 0.3);
    assert_near(drawn_summit(result, pv_frequency_axis_default(PV_SCALE_LINEAR, 220), 1).x, 50,
                0.15);
}

static void test_cursor_reads_frequency_level_and_note(void)
{
    g_autoptr(Signal) tone = signal_tone(48000, 48000, 467, 0.1);
    g_autoptr(PvResult) result =
        file_spectrum(signal_save(tone, "tone.wav", WAV_FLOAT), pv_welch_settings_default());
    g_autoptr(PvSpectrumTraces) traces = pv_spectrum_traces_new(result, (PvSpectrumStyle){0});

    PvReading reading;
    g_assert_true(pv_spectrum_read(traces, 455, 472, &reading));
    g_autofree char *text = pv_reading_text(&reading);
    g_assert_cmpstr(text, ==, "A♯4 +3¢, 467.00 Hz, −20.0 dBFS");

    g_assert_true(pv_spectrum_read(traces, 3000.1, 3000.2, &reading));
    assert_near(reading.frequency_hz, 3000, 0);

    const PvAxis fitted =
        pv_spectrum_traces_fit(traces, pv_frequency_axis_default(PV_SCALE_LOG, 48000));
    g_assert_true(fitted.high > -20 && fitted.high <= 10 && fitted.low < -120);
}

static void test_cursor_reads_the_peak_hold_after_the_sound(void)
{
    g_autoptr(Signal) burst = signal_tone(48000, 48000, 3000, 0.1);
    memset(burst->samples + 24000, 0, 24000 * sizeof(double));
    PvWelchSettings settings = welch_settings(4096, "hann", 50);
    settings.averaging.mode = PV_AVERAGE_NONE;
    settings.peak_hold = true;
    g_autoptr(PvResult) result =
        file_spectrum(signal_save(burst, "burst.wav", WAV_FLOAT), settings);
    g_autoptr(PvSpectrumTraces) traces =
        pv_spectrum_traces_new(result, (PvSpectrumStyle){.curves.hold = true});

    PvReading reading;
    g_assert_true(pv_spectrum_read(traces, 2950, 3010, &reading));
    assert_near(reading.frequency_hz, 3000, 0);
    assert_near(reading.held_db, -20, 0.01);
}

/* A filter that passes everything, and a model that is the input's own spectrum, must both lie on
 * the input's curve in any style. */
static void test_filter_curves_are_treated_like_the_input(void)
{
    g_autoptr(Signal) hum = signal_noise(1 << 17, 8000, 0.01, 1);
    signal_add_tone(hum, 0, 151, 0.2, 0);
    const PvWelchSettings settings = welch_settings(1024, "hann", 50);
    g_autoptr(PvSpectrum) raw = signal_spectrum(hum, settings);
    double model[513];
    for (size_t k = 0; k < G_N_ELEMENTS(model); k++)
        model[k] = raw->power[k] / raw->window.sum_squares;
    PvWaveformResult filter = {
        .base = {.class = &pv_waveform_analyzer_class, .stream.sample_rate_hz = 8000},
        .filtered_spectrum = raw,
        .noise = model,
        .noise_count = G_N_ELEMENTS(model)};

    g_file_set_contents(scratch("microphone.txt"), "10 -9\n100 -6\n1000 0\n4000 5\n", -1, NULL);
    g_autoptr(PvResponse) response = pv_response_read(scratch("microphone.txt"), NULL);
    g_autoptr(GPtrArray) calibrations = pv_calibration_array_new();
    g_ptr_array_add(calibrations,
                    pv_calibration_new(NULL, 0, pv_sensitivity_make(120, 0, 0), response));
    g_autoptr(PvResult) result = signal_analyze(
        hum,
        pv_analyzer_calibrate(pv_spectrum_analyzer_new(&settings, first_channel()), calibrations),
        1024);

    static const PvSpectrumStyle styles[] = {{.unit = PV_UNIT_LEVEL},
                                             {.unit = PV_UNIT_DENSITY,
                                              .curves.smoothing = {PV_SMOOTHING_OCTAVE, 3},
                                              .music.tilt_db = 4.5}};
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        g_autoptr(PvSpectrumTraces) traces = pv_spectrum_traces_new(result, styles[i]);
        g_autoptr(PvChart) keeper = pv_chart_new("", pv_linear(0, 1), "", pv_linear(0, 1));
        const PvTrace input = pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN);
        const PvTrace filtered = pv_filtered_trace(&filter, traces, keeper);
        const PvTrace noise = pv_noise_model_trace(&filter, traces, keeper);
        for (size_t bin = 19; bin < 500; bin += 20) { /* from the top of the line */
            assert_near(pv_trace_drawn_db(filtered, bin), pv_trace_drawn_db(input, bin), 1e-9);
            assert_near(pv_trace_drawn_db(noise, bin), pv_trace_drawn_db(input, bin), 0.1);
        }
    }
}

static void test_low_frame_keeps_its_height_and_its_legend(void)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 480, 160);
    g_autoptr(PvTypesetter) typesetter = pv_typesetter_new("Sans", 15);
    const PvCanvas canvas = {cairo_create(surface), &pv_theme_light, typesetter};
    PvFrame frame = pv_frame_lay_out(&canvas, (PvRect){0, 0, 480, 160},
                                     pv_frequency_axis_default(PV_SCALE_LOG, 48000),
                                     pv_level_axis_default(PV_UNIT_LEVEL));
    pv_frame_tighten(&frame, &canvas);
    g_assert_cmpfloat(frame.area.height, >, 160 * 2 / 3.0);

    static const char *const names[] = {"Input",       "Peak hold",         "Filtered",
                                        "Noise model", "Gain Φ (dB + 120)", "Terms of the fit"};
    PvLegend legend = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        legend.entries[legend.count++] = pv_style(PV_GRAPH_LINE, PV_INK_TEXT, names[i]);
    const PvRect box = pv_legend_draw(&legend, &frame, &canvas);
    g_assert_true(box.height > 0 && box.height < 0.4 * frame.area.height);
    g_assert_cmpfloat(box.width, <=, frame.area.width);
    cairo_destroy(canvas.cr);
    cairo_surface_destroy(surface);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/spectrum-plot/thin-peak-is-drawn-at-its-full-height",
                    test_thin_peak_is_drawn_at_its_full_height);
    g_test_add_func("/spectrum-plot/fifty-hertz-at-a-rate-of-220",
                    test_fifty_hertz_at_a_rate_of_220);
    g_test_add_func("/spectrum-plot/cursor-reads-frequency-level-and-note",
                    test_cursor_reads_frequency_level_and_note);
    g_test_add_func("/spectrum-plot/cursor-reads-the-peak-hold-after-the-sound",
                    test_cursor_reads_the_peak_hold_after_the_sound);
    g_test_add_func("/spectrum-plot/bass-tone-between-bins-peaks-where-it-is",
                    test_bass_tone_between_bins_peaks_where_it_is);
    g_test_add_func("/spectrum-plot/filter-curves-are-treated-like-the-input",
                    test_filter_curves_are_treated_like_the_input);
    g_test_add_func("/spectrum-plot/low-frame-keeps-its-height-and-its-legend",
                    test_low_frame_keeps_its_height_and_its_legend);
    g_test_add_func("/spectrum-plot/shaped-curve-passes-through-each-bin-at-any-zoom",
                    test_shaped_curve_passes_through_each_bin_at_any_zoom);
    return test_finish();
}

#include "dsp/fft.h"
#include "dsp/regrid.h"
#include "dsp/shape.h"
#include "dsp/thirds.h"
#include "support/check.h"
#include "support/signals.h"

#define STEPS 12

static PvWelchSettings shaped(size_t size, const char *window)
{
    PvWelchSettings settings = welch_settings(size, window, 50);
    settings.shape = settings.peak_hold = true;
    return settings;
}

typedef struct {
    double mean;
    double largest;
} Powers;

/* Of the segments at `place` bins, by direct sums. */
static Powers direct(const Signal *signal, PvWelchSettings settings, double place)
{
    const size_t size = settings.size;
    g_autofree double *weights = g_new(double, size);
    pv_window_fill(settings.window, weights, size);
    Powers powers = {0};
    double count = 0;
    for (size_t start = 0; start + size <= signal->frames; start += size - size / 2) {
        double complex sum = 0;
        for (size_t j = 0; j < size; j++)
            sum += weights[j] * signal->samples[start + j] *
                   pv_phasor(-2 * G_PI * place * (double)j / (double)size);
        powers.mean += (pv_norm(sum) - powers.mean) / ++count;
        powers.largest = fmax(powers.largest, pv_norm(sum));
    }
    return powers;
}

static void test_mean_is_the_direct_sum_between_all_bins(void)
{
    static const char *const windows[] = {"square", "hann", "blackman-harris", "flat-top"};
    static const size_t sizes[] = {16, 101, 128};
    g_autoptr(Signal) signal = signal_noise(400, 1000, 1e-4, 1);
    signal_add_tone(signal, 0, 87.3, 1, 0.4);
    for (size_t i = 0; i < G_N_ELEMENTS(windows) * G_N_ELEMENTS(sizes); i++) {
        const PvWelchSettings settings = shaped(sizes[i % 3], windows[i / 3]);
        g_autoptr(PvSpectrum) spectrum = signal_spectrum(signal, settings);
        const PvShape shape = {.thirds = spectrum->thirds, .size = spectrum->size};
        for (size_t bin = 0; bin + 1 < spectrum->bin_count; bin++) {
            double power[STEPS + 1];
            g_assert_true(pv_shape_trace(shape, spectrum->power, bin, STEPS, power));
            for (size_t step = 0; step <= STEPS; step++)
                assert_near(
                    decibels(power[step]),
                    decibels(direct(signal, settings, (double)bin + (double)step / STEPS).mean),
                    0.001);
        }
    }
}

static void test_bins_are_the_same_to_the_bit(void)
{
    g_autoptr(Signal) noise = signal_noise(20000, 48000, 0.1, 2);
    PvWelchSettings settings = shaped(1024, "hann");
    g_autoptr(PvSpectrum) with = signal_spectrum(noise, settings);
    settings.shape = false;
    g_autoptr(PvSpectrum) without = signal_spectrum(noise, settings);
    g_assert_true(with->thirds && !without->thirds);
    g_assert_cmpmem(with->power, 513 * sizeof(double), without->power, 513 * sizeof(double));
    g_assert_cmpmem(with->held, 513 * sizeof(double), without->held, 513 * sizeof(double));
}

static void test_peak_hold_follows_a_burst_between_bins(void)
{
    g_autoptr(Signal) signal = signal_noise(2048, 256, 1e-3, 3);
    signal_add_tone(&(Signal){signal->samples + 512, 512, 1, 256}, 0, 20.5, 0.5, 0);
    const PvWelchSettings settings = shaped(256, "hann");
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(signal, settings);
    const PvShape shape = {.thirds = spectrum->held_thirds, .size = 256, .kind = PV_SHAPE_ENVELOPE};
    double power[STEPS + 1];
    g_assert_true(pv_shape_trace(shape, spectrum->held, 20, STEPS, power));
    for (size_t step = 0; step <= STEPS; step++)
        assert_near(decibels(power[step]),
                    decibels(direct(signal, settings, 20 + (double)step / STEPS).largest), 0.02);
}

static void test_smoothed_shape_is_the_mean_of_a_sliding_band(void)
{
    g_autoptr(Signal) noise = signal_noise(512, 1000, 1, 4);
    const PvWelchSettings settings = shaped(128, "hann");
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(noise, settings);
    PvShape shape = {.thirds = spectrum->thirds, .size = 128, .smoothing = {PV_SMOOTHING_BINS, 3}};
    double smoothed[65];
    double power[STEPS + 1];
    pv_smooth(shape.smoothing, spectrum->power, smoothed, 65);
    g_assert_true(pv_shape_trace(shape, smoothed, 20, STEPS, power));
    const double sum = direct(noise, settings, 19.25).mean + direct(noise, settings, 20.25).mean +
                       direct(noise, settings, 21.25).mean;
    assert_near(power[STEPS / 4] / (sum / 3), 1, 1e-9);

    /* An octave's band widens from one bin to the next, and a calibration scales the bins. */
    shape.smoothing = (PvSmoothing){PV_SMOOTHING_OCTAVE, 3};
    pv_smooth(shape.smoothing, spectrum->power, smoothed, 65);
    for (size_t bin = 0; bin < 65; bin++)
        smoothed[bin] *= 1 + (double)bin;
    for (size_t bin = 1; bin < 40; bin++) {
        g_assert_true(pv_shape_trace(shape, smoothed, bin, STEPS, power));
        assert_near(power[0] / smoothed[bin], 1, 1e-12);
        assert_near(power[STEPS] / smoothed[bin + 1], 1, 1e-12);
    }
}

static void test_noise_model_lies_where_another_transform_sees_the_noise(void)
{
    g_autoptr(Signal) hum = signal_noise(1 << 19, 8000, 0.01, 5);
    signal_add_tone(hum, 0, 150.3, 0.1, 0);
    g_autoptr(PvSpectrum) model = signal_spectrum(hum, welch_settings(1024, "hann", 50));
    for (size_t k = 0; k < model->bin_count; k++)
        model->power[k] /= model->window.sum_squares;

    for (size_t size = 256; size <= 4096; size *= 4) {
        g_autoptr(PvSpectrum) seen = signal_spectrum(hum, shaped(size, "blackman-harris"));
        g_autofree double *thirds =
            pv_regrid_noise((PvSamples){model->power, model->bin_count}, seen, PV_THIRDS);
        const size_t line = (size_t)(150.3 / pv_spectrum_bin_width_hz(seen));
        for (size_t part = 0; part < PV_THIRDS; part++) {
            const size_t at = part * seen->bin_count;
            assert_near(decibels(thirds[at + line]), decibels(seen->thirds[at + line]), 0.2);
            assert_near(decibels(thirds[at + size / 4]), decibels(seen->thirds[at + size / 4]), 1);
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/shape/mean-is-the-direct-sum-between-all-bins",
                    test_mean_is_the_direct_sum_between_all_bins);
    g_test_add_func("/shape/bins-are-the-same-to-the-bit", test_bins_are_the_same_to_the_bit);
    g_test_add_func("/shape/peak-hold-follows-a-burst-between-bins",
                    test_peak_hold_follows_a_burst_between_bins);
    g_test_add_func("/shape/smoothed-shape-is-the-mean-of-a-sliding-band",
                    test_smoothed_shape_is_the_mean_of_a_sliding_band);
    g_test_add_func("/shape/noise-model-lies-where-another-transform-sees-the-noise",
                    test_noise_model_lies_where_another_transform_sees_the_noise);
    return test_finish();
}

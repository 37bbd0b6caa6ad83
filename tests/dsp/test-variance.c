#include "dsp/smoothing.h"
#include "support/check.h"
#include "support/signals.h"

#include <gsl/gsl_cdf.h>

/* The share of bins whose band holds the true density of white noise, over several runs. */
static double coverage(PvWelchSettings settings, PvSmoothing smoothing, size_t frames, guint32 runs)
{
    size_t covered = 0;
    size_t bins = 0;
    for (guint32 seed = 0; seed < runs; seed++) {
        g_autoptr(Signal) noise = signal_noise(frames, 48000, 0.1, seed);
        g_autoptr(PvSpectrum) spectrum = signal_spectrum(noise, settings);
        const size_t count = spectrum->bin_count;
        g_autofree double *power = g_new(double, 3 * count);
        double *low = power + count;
        double *high = low + count;
        pv_smooth(smoothing, spectrum->power, power, count);
        pv_confidence_band(spectrum, smoothing, power, low, high);

        for (size_t k = 1; k + 1 < count; k++, bins++) {
            const double truth = 2 * 0.01 / 48000 / pv_spectrum_scale(spectrum, PV_UNIT_DENSITY, k);
            covered += low[k] <= truth && truth <= high[k];
        }
    }
    g_test_message("coverage %.2f%%", 100.0 * (double)covered / (double)bins);
    return (double)covered / (double)bins;
}

static void test_band_covers_at_half_and_ninety_percent_overlap(void)
{
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        for (int overlap = 50; overlap <= 90; overlap += 40)
            assert_near(coverage(welch_settings(4096, pv_window_kind_name(kind), overlap),
                                 (PvSmoothing){0}, 100000, 3),
                        0.95, 0.02);
}

static void test_band_covers_in_every_averaging_mode(void)
{
    for (PvAverageMode mode = PV_AVERAGE_NONE; mode <= PV_AVERAGE_LAST; mode++) {
        PvWelchSettings settings = welch_settings(4096, "hann", 80);
        settings.averaging = (PvAveraging){mode, 0.4, 40};
        assert_near(coverage(settings, (PvSmoothing){0}, 100000, 4), 0.95, 0.02);
    }
}

static void test_band_covers_after_smoothing(void)
{
    static const PvSmoothing smoothings[] = {{PV_SMOOTHING_BINS, 9}, {PV_SMOOTHING_OCTAVE, 96}};
    for (size_t i = 0; i < G_N_ELEMENTS(smoothings); i++) {
        assert_near(coverage(welch_settings(4096, "hann", 50), smoothings[i], 20000, 25), 0.95,
                    0.02);
        assert_near(coverage(welch_settings(4096, "square", 90), smoothings[i], 20000, 25), 0.95,
                    0.02);
    }
}

static double degrees(const char *window, size_t size, double overlap_percent, size_t frames)
{
    g_autoptr(Signal) silence = signal_new(frames, 1, 48000);
    g_autoptr(PvSpectrum) spectrum =
        signal_spectrum(silence, welch_settings(size, window, overlap_percent));
    return pv_degrees_of_freedom(&spectrum->covariance, 1);
}

static void test_worth_of_overlapping_segments(void)
{
    /* 999 segments. Half-overlapping windows correlate by 1/4, 11/32 and 1/6. */
    assert_near(degrees("parzen", 512, 50, 256000) / (2 * 999), 0.89, 0.005);
    assert_near(degrees("welch", 512, 50, 256000) / (2 * 999), 0.81, 0.005);
    assert_near(degrees("hann", 512, 50, 256000), 2 * 999 / (1 + 2 * (998 / 999.0) / 36), 1e-9);
    assert_near(degrees("hann", 512, 0, 5120), 20, 1e-12);

    /* A long window's correlation is sampled. Three square segments: 2·9 / (3 + 4/4). */
    assert_near(degrees("square", 300000, 50, 600000), 4.5, 0.0045);
}

static void test_segments_across_a_loss_are_independent(void)
{
    for (PvAverageMode mode = PV_AVERAGE_LAST; mode <= PV_AVERAGE_ALL; mode++) {
        PvWelchSettings settings = welch_settings(64, "square", 90);
        settings.averaging = (PvAveraging){mode, .segments = 10};
        g_autoptr(PvWelch) welch = pv_welch_new(&settings, 48000, NULL);
        for (int i = 0; i < 3; i++) {
            pv_welch_push(welch, (double[64]){0}, 64);
            pv_welch_interrupt(welch);
        }
        g_autoptr(PvSpectrum) spectrum = pv_welch_spectrum(welch);
        assert_near(pv_degrees_of_freedom(&spectrum->covariance, 1), 6, 1e-12);
    }
}

static void test_chi_squared_quantiles(void)
{
    assert_near(10 * pv_chi_squared_quantile(0.025, 10), 3.247, 0.0005);
    assert_near(10 * pv_chi_squared_quantile(0.975, 10), 20.483, 0.0005);

    static const double probabilities[] = {0.025, 0.25, 0.975, 1 - 1e-6};
    for (int step = 0; step < 240; step++) {
        const double nu = pow(1.05, step);
        for (size_t i = 0; i < G_N_ELEMENTS(probabilities); i++)
            assert_near(gsl_cdf_chisq_P(nu * pv_chi_squared_quantile(probabilities[i], nu), nu),
                        probabilities[i], 1e-7);
    }
    assert_near(pv_chi_squared_quantile(0.975, 2e12), 1 + 1.959964e-6, 1e-11);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/variance/band-covers-at-half-and-ninety-percent-overlap",
                    test_band_covers_at_half_and_ninety_percent_overlap);
    g_test_add_func("/variance/band-covers-in-every-averaging-mode",
                    test_band_covers_in_every_averaging_mode);
    g_test_add_func("/variance/band-covers-after-smoothing", test_band_covers_after_smoothing);
    g_test_add_func("/variance/worth-of-overlapping-segments", test_worth_of_overlapping_segments);
    g_test_add_func("/variance/segments-across-a-loss-are-independent",
                    test_segments_across_a_loss_are_independent);
    g_test_add_func("/variance/chi-squared-quantiles", test_chi_squared_quantiles);
    return test_finish();
}

#include "acoustics/trig-fitter.h"
#include "acoustics/trigger.h"
#include "support/check.h"
#include "support/signals.h"

#include <gsl/gsl_linalg.h>

static double angle(const PvSeries *series, size_t k, size_t j)
{
    return 2 * G_PI *
           fmod((double)k * ((double)j - (double)series->sample_count / 2), series->period) /
           series->period;
}

static void test_coefficients_equal_the_direct_sums(void)
{
    static const size_t counts[] = {2, 3, 8, 9, 64, 101, 1000, 1023};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        const size_t count = counts[i];
        g_autoptr(Signal) y = signal_noise(count, 1, 0.5, (guint32)count);
        g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(count);
        PvTrigFit fit;
        g_assert_true(
            pv_trig_fit(fitter, y->samples, (PvFitRequest){PV_FIT_SPAN, count / 2, 0}, &fit));

        for (size_t k = 0; k <= count / 2; k++) {
            double a = 0;
            double b = 0;
            for (size_t j = 0; j < count; j++) {
                a += 2 * y->samples[j] * cos(angle(&fit.series, k, j)) / (double)count;
                b += 2 * y->samples[j] * sin(angle(&fit.series, k, j)) / (double)count;
            }
            assert_near(fit.series.a[k], a, 1e-12);
            assert_near(fit.series.b[k], b, 1e-12);
        }

        /* At full degree the terms, as amplitudes and phases, pass through every sample. */
        for (size_t j = 0; j < count; j++) {
            double sum = 0;
            for (size_t k = 0; k <= count / 2; k++)
                sum += pv_series_amplitude(&fit.series, k) *
                       cos(angle(&fit.series, k, j) +
                           pv_series_phase_deg(&fit.series, k) * G_PI / 180);
            assert_near(sum, y->samples[j], 1e-12);
        }
        assert_near(fit.residual_rms, 0, 1e-14);
    }
}

static void compare_with_qr(const Signal *y, const PvTrigFit *fit)
{
    const PvSeries *series = &fit->series;
    const size_t unknowns = 2 * series->degree + 1;
    gsl_matrix *basis = gsl_matrix_alloc(y->frames, unknowns);
    gsl_vector *tau = gsl_vector_alloc(unknowns);
    gsl_vector *x = gsl_vector_alloc(unknowns);
    gsl_vector *residual = gsl_vector_alloc(y->frames);
    for (size_t j = 0; j < y->frames; j++) {
        gsl_matrix_set(basis, j, 0, 0.5);
        for (size_t k = 1; k <= series->degree; k++) {
            gsl_matrix_set(basis, j, 2 * k - 1, cos(angle(series, k, j)));
            gsl_matrix_set(basis, j, 2 * k, sin(angle(series, k, j)));
        }
    }
    gsl_vector_view samples = gsl_vector_view_array(y->samples, y->frames);
    gsl_linalg_QR_decomp(basis, tau);
    gsl_linalg_QR_lssolve(basis, tau, &samples.vector, x, residual);

    assert_near(series->a[0], gsl_vector_get(x, 0), 1e-12);
    for (size_t k = 1; k <= series->degree; k++) {
        assert_near(series->a[k], gsl_vector_get(x, 2 * k - 1), 1e-12);
        assert_near(series->b[k], gsl_vector_get(x, 2 * k), 1e-12);
    }
    for (size_t j = 0; j < y->frames; j++)
        assert_near(y->samples[j] - fit->fitted[j], gsl_vector_get(residual, j), 1e-12);
    gsl_matrix_free(basis);
    gsl_vector_free(tau);
    gsl_vector_free(x);
    gsl_vector_free(residual);
}

static void test_harmonic_fit_equals_qr(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint32 trial = 0; trial < 150; trial++) {
        /* Half of them have barely one period and every harmonic: the worst conditioned. */
        const size_t count = (size_t)g_rand_int_range(random, 8, 120);
        const double period =
            g_rand_double_range(random, trial % 2 ? 0.9 * (double)count : 2.1, (double)count);
        const size_t degree = trial % 2 ? count : (size_t)g_rand_int_range(random, 0, 12);
        g_autoptr(Signal) y = signal_noise(count, 1, 0.5, trial);
        g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(count);
        PvTrigFit fit;
        g_assert_true(
            pv_trig_fit(fitter, y->samples, (PvFitRequest){PV_FIT_GIVEN, degree, period}, &fit));
        compare_with_qr(y, &fit);
    }
}

static const double amplitudes[] = {0.3, 0.2, 0.1, 0.05, 0.025};

static Signal *five_harmonics(size_t count, double fundamental_hz, size_t lowest)
{
    Signal *y = signal_new(count, 1, 48000);
    for (size_t k = lowest; k <= 5; k++)
        signal_add_tone(y, 0, (double)k * fundamental_hz, amplitudes[k - 1], 0.7 * (double)(k * k));
    return y;
}

static void check_lock(size_t count, double fundamental_hz, size_t lowest)
{
    g_autoptr(Signal) y = five_harmonics(count, fundamental_hz, lowest);
    g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(count);
    PvTrigFit fit;
    g_assert_true(pv_trig_fit(fitter, y->samples,
                              (PvFitRequest){PV_FIT_LOCKED, PV_DEGREE_AUTOMATIC, 0}, &fit));
    assert_near(48000 / fit.series.period, fundamental_hz, 0.001);
    g_assert_cmpuint(fit.series.degree, ==, 5);
    for (size_t k = 1; k <= 5; k++)
        assert_near(pv_series_amplitude(&fit.series, k), k < lowest ? 0 : amplitudes[k - 1], 1e-4);
}

static void test_locks_on_311_hz_in_any_span(void)
{
    static const size_t counts[] = {400, 1000, 2048, 4001, 48000};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        check_lock(counts[i], 311.3, 1);
}

static void test_locks_across_the_range_even_without_the_fundamental(void)
{
    for (int step = 0; step < 60; step++)
        check_lock(2048, 50 * pow(1.078, step), 1 + (size_t)step % 2);
}

static void test_automatic_degree_stops_at_the_noise(void)
{
    g_autoptr(Signal) y = five_harmonics(2048, 311.3, 1);
    signal_add_noise(y, 0.05, 1);
    g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(2048);
    PvTrigFit fit;
    g_assert_true(pv_trig_fit(fitter, y->samples,
                              (PvFitRequest){PV_FIT_LOCKED, PV_DEGREE_AUTOMATIC, 0}, &fit));
    g_assert_cmpuint(fit.series.degree, ==, 5);
    assert_near(48000 / fit.series.period, 311.3, 0.1);
    assert_near(fit.residual_rms, 0.05, 0.002);
    assert_near(fit.explained_share, 1 - 0.0025 / (0.0025 + 0.0715625), 0.003);
}

static void test_noise_silence_and_a_constant_have_no_fundamental(void)
{
    g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(2048);
    PvTrigFit fit;
    for (guint32 trial = 0; trial < 20; trial++) {
        g_autoptr(Signal) y = signal_noise(2048, 48000, trial < 2 ? 0 : 0.1, trial);
        signal_add_tone(y, 0, 0, 0.1 * (trial % 2), 0);
        g_assert_false(pv_trig_fit(fitter, y->samples, (PvFitRequest){PV_FIT_LOCKED, 3, 0}, &fit));
    }
}

static void test_trigger_holds_a_rich_wave_still(void)
{
    const double period = 48000 / 311.3;
    for (size_t lowest = 1; lowest <= 2; lowest++) {
        g_autoptr(Signal) y = five_harmonics(8000, 311.3, lowest);
        signal_add_noise(y, 0.005, 1);
        const double first = pv_trigger_position((PvSamples){y->samples, 2048}, period, 1024);
        for (size_t start = 77; start < 5000; start += 77) {
            const double position =
                pv_trigger_position((PvSamples){y->samples + start, 2048}, period, 1024);
            g_assert_true(position <= 1024 && position > 1024 - period);
            assert_near(remainder((double)start + position - first, period), 0, 0.3);
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/trigonometric/coefficients-equal-the-direct-sums",
                    test_coefficients_equal_the_direct_sums);
    g_test_add_func("/trigonometric/harmonic-fit-equals-qr", test_harmonic_fit_equals_qr);
    g_test_add_func("/trigonometric/locks-on-311-hz-in-any-span", test_locks_on_311_hz_in_any_span);
    g_test_add_func("/trigonometric/locks-across-the-range-even-without-the-fundamental",
                    test_locks_across_the_range_even_without_the_fundamental);
    g_test_add_func("/trigonometric/automatic-degree-stops-at-the-noise",
                    test_automatic_degree_stops_at_the_noise);
    g_test_add_func("/trigonometric/noise-silence-and-a-constant-have-no-fundamental",
                    test_noise_silence_and_a_constant_have_no_fundamental);
    g_test_add_func("/trigonometric/trigger-holds-a-rich-wave-still",
                    test_trigger_holds_a_rich_wave_still);
    return test_finish();
}

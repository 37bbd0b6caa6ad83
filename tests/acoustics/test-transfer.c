/* The transfer function of a known filter behind a known delay. */
#include "measurements/transfer/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#include <complex.h>

#define RATE_HZ 48000

/* (b₀ + b₁z⁻¹ + b₂z⁻²) / (1 + a₁z⁻¹ + a₂z⁻²) */
typedef struct {
    double b[3];
    double a[3];
} Filter;

static const Filter wire = {{1}, {1}};
static const Filter resonance = {{0.5, -0.6, 0.2}, {1, -1.8, 0.9}}; /* 11 dB at 2.4 kHz */
static const Filter low_pass = {{0.003916, 0.007832, 0.003916}, {1, -1.815341, 0.831006}};

static double complex response_at(Filter filter, double hz)
{
    const double complex z = cexp(-2 * G_PI * I * hz / RATE_HZ);
    return (filter.b[0] + z * (filter.b[1] + z * filter.b[2])) /
           (1 + z * (filter.a[1] + z * filter.a[2]));
}

/* Noise on the first channel, and on the second that noise filtered and delayed. */
static Signal *pair(Filter filter, int delay, double duration_s)
{
    Signal *signal = signal_new((size_t)(duration_s * RATE_HZ), 2, RATE_HZ);
    g_autoptr(Signal) x = signal_noise(signal->frames + ABS(delay), RATE_HZ, 0.05, 1);
    g_autoptr(Signal) y = signal_new(x->frames, 1, RATE_HZ);
    for (size_t j = 0; j < x->frames; j++)
        for (size_t m = 0; m <= MIN(j, 2); m++)
            y->samples[j] +=
                filter.b[m] * x->samples[j - m] - (m > 0 ? filter.a[m] * y->samples[j - m] : 0);
    for (size_t j = 0; j < signal->frames; j++) {
        signal->samples[2 * j] = x->samples[j + MAX(delay, 0)];
        signal->samples[2 * j + 1] = y->samples[j + MAX(-delay, 0)];
    }
    return signal;
}

static PvTransferSettings settings_of(size_t size)
{
    return (PvTransferSettings){.channels = {2, {1, 0}, false},
                                .welch = welch_settings(size, "hann", 50)};
}

static PvResult *measure(const Signal *signal, PvTransferSettings settings)
{
    return signal_analyze(signal, pv_transfer_analyzer_new(settings), 1000);
}

static const PvTransferFunction *function_of(const PvResult *result)
{
    return &pv_transfer_result(result)->function;
}

/* From 20 Hz to 20 kHz. The delay that was found may include some of the filter's own. */
static void check_filter(const PvResult *result, Filter filter, int delay)
{
    const PvTransferFunction *function = function_of(result);
    double worst_db = 0;
    double worst_deg = 0;
    for (size_t k = 0; function->frequency_hz[k] <= 20000; k++) {
        const double hz = function->frequency_hz[k];
        if (hz < 20)
            continue;
        const double complex error = pow(10, function->magnitude_db[k] / 20) /
                                     response_at(filter, hz) *
                                     cexp(I * G_PI *
                                          (function->phase_deg[k] / 180 -
                                           2 * hz * (function->delay_samples - delay) / RATE_HZ));
        assert_near(2 * decibels(cabs(error)), 0, 0.1);
        assert_near(carg(error) * 180 / G_PI, 0, 1);
        assert_near(function->coherence[k], 1, 0.01);
        worst_db = fmax(worst_db, fabs(2 * decibels(cabs(error))));
        worst_deg = fmax(worst_deg, fabs(carg(error) * 180 / G_PI));
    }
    g_test_message("figure delay %d found as %g: %.4f dB, %.3f degrees", delay,
                   function->delay_samples, worst_db, worst_deg);
}

static void test_filter_behind_a_delay(void)
{
    const int delays[] = {4800, 0, -4800, RATE_HZ};
    for (size_t i = 0; i < G_N_ELEMENTS(delays); i++) {
        g_autoptr(Signal) signal = pair(resonance, delays[i], 3);
        g_autoptr(PvResult) result = measure(signal, settings_of(8192));
        assert_near(function_of(result)->delay_samples, delays[i], 0);
        g_assert_cmpuint(result->remarks.count, ==, 0);
        check_filter(result, resonance, delays[i]);
    }
}

/* It is 75 dB down at 20 kHz, and its impulse response peaks 8 samples late. */
static void test_low_pass_in_a_short_record(void)
{
    g_autoptr(Signal) signal = pair(low_pass, 4800, 1);
    g_autoptr(PvResult) result = measure(signal, settings_of(8192));
    assert_near(function_of(result)->delay_samples, 4804, 4);
    check_filter(result, low_pass, 4800);
}

static void test_given_delay(void)
{
    g_autoptr(Signal) signal = pair(low_pass, 4800, 1);
    PvTransferSettings settings = settings_of(8192);
    settings.delay_is_given = true;
    settings.delay = 4790;
    g_autoptr(PvResult) result = measure(signal, settings);
    assert_near(function_of(result)->delay_samples, 4790, 0);
    check_filter(result, low_pass, 4800);
}

/* γ² = S/(S + N), and noise in the measured channel leaves the magnitude unbiased. */
static void test_coherence_with_known_noise(void)
{
    const double noises[] = {1 / 9.0, 1, 4};
    for (size_t i = 0; i < G_N_ELEMENTS(noises); i++) {
        g_autoptr(Signal) signal = pair(wire, 4800, 5);
        g_autoptr(Signal) noise = signal_noise(signal->frames, RATE_HZ, 0.05 * sqrt(noises[i]), 2);
        for (size_t j = 0; j < signal->frames; j++)
            signal->samples[2 * j + 1] += noise->samples[j];
        g_autoptr(PvResult) result = measure(signal, settings_of(1024));
        const PvTransferFunction *function = function_of(result);
        double coherence = 0;
        double magnitude_db = 0;
        for (size_t k = 0; k < function->count; k++) {
            coherence += function->coherence[k] / (double)function->count;
            magnitude_db += function->magnitude_db[k] / (double)function->count;
        }
        assert_near(function->delay_samples, 4800, 0);
        assert_near(coherence, 1 / (1 + noises[i]), 0.005);
        assert_near(magnitude_db, 0, 0.1);
        g_test_message("figure coherence %.4f for %.4f", coherence, 1 / (1 + noises[i]));
    }
}

static void test_tracking_follows_a_new_delay(void)
{
    g_autoptr(Signal) signal = pair(resonance, 9000, 6);
    g_autoptr(Signal) before = pair(resonance, 4800, 2);
    memcpy(signal->samples, before->samples, 2 * before->frames * sizeof(double));
    PvTransferSettings settings = settings_of(8192);
    settings.tracking = true;
    g_autoptr(PvResult) result = measure(signal, settings);
    assert_near(function_of(result)->delay_samples, 9000, 0);
    check_filter(result, resonance, 9000);
}

static void test_blocks_do_not_matter(void)
{
    g_autoptr(Signal) signal = pair(resonance, 4800, 3);
    g_autoptr(PvResult) whole = measure(signal, settings_of(1024));
    g_autoptr(PvResult) cut =
        signal_analyze(signal, pv_transfer_analyzer_new(settings_of(1024)), 7);
    const size_t bytes = function_of(whole)->count * sizeof(double);
    g_assert_cmpmem(function_of(cut)->magnitude_db, bytes, function_of(whole)->magnitude_db, bytes);
    g_assert_cmpmem(function_of(cut)->phase_deg, bytes, function_of(whole)->phase_deg, bytes);
}

static void assert_remark(const Signal *signal, const char *remark)
{
    g_autoptr(PvResult) result = measure(signal, settings_of(8192));
    g_assert_cmpuint(result->remarks.count, ==, 1);
    assert_contains(result->remarks.items[0].cause, remark);
}

static void test_what_cannot_be_measured(void)
{
    g_autoptr(Signal) signal = signal_new(RATE_HZ, 2, RATE_HZ);
    signal_add_tone(signal, 0, 997, 0.1, 0);
    assert_remark(signal, "is silent");
    signal_add_tone(signal, 1, 997, 0.1, 1);
    signal_add_noise(signal, 1e-4, 3);
    assert_remark(signal, "No delay was found");
    signal_add_noise(signal, 0.1, 4);
    assert_remark(signal, "No delay was found");

    g_autoptr(Signal) brief = pair(wire, 0, 0.2);
    assert_remark(brief, "more than one segment");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/transfer/filter-behind-a-delay", test_filter_behind_a_delay);
    g_test_add_func("/transfer/low-pass-in-a-short-record", test_low_pass_in_a_short_record);
    g_test_add_func("/transfer/given-delay", test_given_delay);
    g_test_add_func("/transfer/coherence-with-known-noise", test_coherence_with_known_noise);
    g_test_add_func("/transfer/tracking-follows-a-new-delay", test_tracking_follows_a_new_delay);
    g_test_add_func("/transfer/blocks-do-not-matter", test_blocks_do_not_matter);
    g_test_add_func("/transfer/what-cannot-be-measured", test_what_cannot_be_measured);
    return test_finish();
}

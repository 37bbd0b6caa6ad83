#include "base/error.h"
#include "dsp/convolver.h"
#include "dsp/inverse.h"
#include "dsp/sinc.h"
#include "support/check.h"
#include "support/signals.h"

#include <string.h>

/* In random blocks, with the delay taken out. */
static Signal *stream_through(const Signal *signal, PvSamples taps, size_t block, size_t delay,
                              GRand *random)
{
    g_autoptr(PvConvolver) convolver = pv_convolver_new(taps, block);
    Signal *out = signal_new(signal->frames + taps.count + block, 1, signal->rate_hz);
    memcpy(out->samples, signal->samples, signal->frames * sizeof(double));
    for (size_t done = 0; done < out->frames;) {
        const size_t wanted = (size_t)g_rand_int_range(random, 0, 300);
        const size_t count = MIN(wanted, out->frames - done);
        pv_convolver_process(convolver,
                             (PvTransfer){out->samples + done, out->samples + done, count});
        done += count;
    }
    out->frames -= block + delay;
    memmove(out->samples, out->samples + block + delay, out->frames * sizeof(double));
    return out;
}

static void test_convolution_equals_the_direct_sum(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint32 trial = 0; trial < 40; trial++) {
        g_autoptr(Signal) a = signal_noise((size_t)g_rand_int_range(random, 1, 900), 1, 1, trial);
        g_autoptr(Signal) b =
            signal_noise((size_t)g_rand_int_range(random, 1, 400), 1, 1, trial + 99);
        g_autoptr(Signal) direct = signal_convolve(a, signal_samples(b));
        g_autoptr(Signal) fast = stream_through(
            a, signal_samples(b), (size_t)g_rand_int_range(random, 1, 500), 0, random);
        for (size_t j = 0; j < direct->frames; j++)
            assert_near(fast->samples[j], direct->samples[j], 1e-12);
    }
}

static void test_correlation_equals_the_direct_sum(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint32 trial = 0; trial < 40; trial++) {
        const int a_count = trial == 0 ? 1 : g_rand_int_range(random, 1, 300);
        const int b_count = trial == 0 ? 1 : g_rand_int_range(random, 1, 300);
        g_autoptr(Signal) a = signal_noise((size_t)a_count, 1, 1, trial);
        g_autoptr(Signal) b = signal_noise((size_t)b_count, 1, 1, trial + 99);
        g_autofree double *fast = pv_correlate(signal_samples(a), signal_samples(b));
        for (int lag = 1 - b_count; lag < a_count; lag++) {
            double sum = 0;
            for (int j = MAX(0, -lag); j < b_count && j + lag < a_count; j++)
                sum += a->samples[j + lag] * b->samples[j];
            assert_near(fast[lag + b_count - 1], sum, 1e-12);
        }
    }
}

static double undone_snr_db(PvSamples response, double *lost_share)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(Signal) original = signal_noise(3000, 1, 0.1, 1);
    g_autoptr(Signal) smeared = signal_convolve(original, response);
    g_autoptr(PvInverse) inverse = pv_inverse_new(response, PV_INVERSE_FLOOR_DB, NULL);
    g_autoptr(Signal) restored =
        stream_through(smeared, (PvSamples){inverse->taps, inverse->count},
                       pv_convolver_fast_block(inverse->count), inverse->delay, random);
    *lost_share = inverse->lost_share;
    return snr_db(original, restored->samples);
}

static void test_inverse_undoes_well_behaved_responses(void)
{
    static const double echo[301] = {
        [0] = 1, [300] = 0.9}; /* its inverse rings for 60,000 samples */
    const PvSamples responses[] = {
        {(const double[]){1, 0.5, 0.25}, 3},
        {(const double[]){0.3, -1}, 2}, /* not of minimum phase */
        {(const double[]){0, 0, 0, 2}, 4},
        {echo, G_N_ELEMENTS(echo)},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(responses); i++) {
        double lost_share = 1;
        g_assert_cmpfloat(undone_snr_db(responses[i], &lost_share), >, 180);
        assert_near(lost_share, 0, 0);
    }
}

static void test_inverse_of_spectral_zeros_and_of_nothing(void)
{
    /* |R| = cos(πf) is 60 dB down in the last 0.002/π of the band. */
    double lost_share = 0;
    g_assert_cmpfloat(undone_snr_db((PvSamples){(const double[]){0.5, 0.5}, 2}, &lost_share), >,
                      25);
    assert_near(lost_share, 0.002 / G_PI, 2e-5);

    g_autoptr(GError) error = NULL;
    g_assert_null(pv_inverse_new((PvSamples){(const double[4]){0}, 4}, 60, &error));
    g_assert_error(error, PV_ERROR, PV_ERROR_INPUT);
}

static void test_sinc_finds_the_wave_between_its_samples(void)
{
    for (int percent = 1; percent <= 43; percent += 6) {
        g_autoptr(Signal) tone = signal_tone(200, 100, percent, 1);
        for (int step = 0; step <= 40; step++) {
            const double position = 99 + step / 20.0;
            assert_near(pv_sinc_interpolate(signal_samples(tone), position),
                        cos(2 * G_PI * percent * position / 100), 1e-4);
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/convolver/convolution-equals-the-direct-sum",
                    test_convolution_equals_the_direct_sum);
    g_test_add_func("/convolver/correlation-equals-the-direct-sum",
                    test_correlation_equals_the_direct_sum);
    g_test_add_func("/convolver/inverse-undoes-well-behaved-responses",
                    test_inverse_undoes_well_behaved_responses);
    g_test_add_func("/convolver/inverse-of-spectral-zeros-and-of-nothing",
                    test_inverse_of_spectral_zeros_and_of_nothing);
    g_test_add_func("/convolver/sinc-finds-the-wave-between-its-samples",
                    test_sinc_finds_the_wave_between_its_samples);
    return test_finish();
}

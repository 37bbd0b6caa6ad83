/* The teaching transforms, each against its sum written out in long double. */
#include "dsp/radix2.h"
#include "dsp/real-fft.h"
#include "dsp/sine-cosine.h"
#include "support/check.h"
#include "support/signals.h"

#define LARGEST 1024
#define TOLERANCE 1e-12

/* e^(−2πi·power/size) */
static long double complex root(size_t power, size_t size)
{
    const double angle = -2 * G_PI * (double)(power % size) / (double)size;
    return cos(angle) + I * sin(angle);
}

static double complex sum_of(const double *samples, size_t count, size_t k, size_t period)
{
    long double complex sum = 0;
    for (size_t j = 0; j < count; j++)
        sum += samples[j] * root(j * k, period);
    return (double complex)sum;
}

static void fill(double complex *values, size_t size)
{
    g_autoptr(Signal) noise = signal_noise(2 * size, 1, 1, (guint32)size);
    for (size_t j = 0; j < size; j++)
        values[j] = noise->samples[j] + I * noise->samples[size + j];
}

static void assert_transform(const double complex *bins, const double complex *samples, size_t size)
{
    for (size_t k = 0; k < size; k++) {
        long double complex sum = 0;
        for (size_t j = 0; j < size; j++)
            sum += samples[j] * root(j * k, size);
        assert_near(cabs(bins[k] - (double complex)sum), 0, TOLERANCE);
    }
}

static void assert_real_transform(const double complex *bins, const double *samples, size_t size)
{
    for (size_t k = 0; k <= size / 2; k++)
        assert_near(cabs(bins[k] - sum_of(samples, size, k, size)), 0, TOLERANCE);
}

static void test_dft_and_fftw_at_any_size(void)
{
    for (size_t size = 1; size <= 64; size++) {
        g_autofree PvRoots *roots = pv_roots_new(size);
        g_autoptr(PvComplexFft) fft = pv_complex_fft_new(size);
        double complex *samples = pv_complex_fft_samples(fft);
        double complex bins[64];
        fill(samples, size);
        g_assert_cmpuint(pv_dft(roots, samples, bins), ==, size * size);
        assert_transform(bins, samples, size);
        assert_transform(pv_complex_fft_forward(fft), samples, size);
    }
}

static void test_radix2(void)
{
    g_autofree PvRoots *roots = pv_roots_new(LARGEST);
    for (size_t size = 1, stages = 0; size <= LARGEST; size *= 2, stages++) {
        double complex samples[LARGEST];
        double complex bins[LARGEST];
        fill(samples, size);
        fill(bins, size);
        g_assert_cmpuint(pv_radix2_fft(roots, bins, size), ==, size / 2 * stages);
        assert_transform(bins, samples, size);
    }
}

/* After each stage, every block is the transform of samples that lie evenly apart. */
static void test_stages_are_shorter_transforms(void)
{
    static const size_t order[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    g_autofree PvRoots *roots = pv_roots_new(16);
    double complex samples[16];
    double complex values[16];
    fill(samples, 16);
    fill(values, 16);
    pv_radix2_reorder(values, 16);
    for (unsigned stage = 0; stage < 4; stage++) {
        const size_t block = (size_t)2 << stage;
        pv_radix2_stage(roots, stage, values, 16);
        for (size_t first = 0; first < 16; first += block) {
            double complex taken[16];
            for (size_t j = 0; j < block; j++)
                taken[j] = samples[order[first] + j * 16 / block];
            assert_transform(values + first, taken, block);
        }
    }
}

static void test_real_signals(void)
{
    for (size_t size = 1; size <= LARGEST; size *= 2) {
        g_autofree PvRoots *roots = pv_roots_new(size);
        g_autoptr(Signal) a = signal_noise(size, 1, 1, 1);
        g_autoptr(Signal) b = signal_noise(size, 1, 1, 2);
        g_autofree double complex *packed = g_new(double complex, size);
        g_autofree double complex *a_bins = g_new(double complex, size / 2 + 1);
        g_autofree double complex *b_bins = g_new(double complex, size / 2 + 1);
        pv_real_fft_pair(roots, a->samples, b->samples, packed, a_bins, b_bins);
        assert_real_transform(a_bins, a->samples, size);
        assert_real_transform(b_bins, b->samples, size);
        if (size > 1) {
            pv_real_fft_half(roots, b->samples, packed, a_bins);
            assert_real_transform(a_bins, b->samples, size);
        }
    }
}

static void check_sine_and_cosine(size_t size)
{
    g_autoptr(Signal) noise = signal_noise(size, 1, 1, (guint32)size);
    double sines[LARGEST];
    double cosines[LARGEST];
    pv_sine_transform(signal_samples(noise), sines);
    pv_cosine_transform(signal_samples(noise), cosines);
    for (size_t k = 0; k < size; k++) {
        const double complex sum = sum_of(noise->samples, size, k, 2 * size);
        assert_near(sines[k], -cimag(sum), TOLERANCE);
        assert_near(cosines[k], creal(sum), TOLERANCE);
    }
    pv_sine_transform((PvSamples){sines, size}, sines);
    for (size_t j = 0; j < size; j++)
        assert_near(sines[j] * 2 / (double)size, j == 0 ? 0 : noise->samples[j], TOLERANCE);
}

static void test_sine_and_cosine(void)
{
    for (size_t size = 1; size <= 50; size++)
        check_sine_and_cosine(size);
    check_sine_and_cosine(LARGEST);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/transforms/dft-and-fftw-at-any-size", test_dft_and_fftw_at_any_size);
    g_test_add_func("/transforms/radix2", test_radix2);
    g_test_add_func("/transforms/stages-are-shorter-transforms",
                    test_stages_are_shorter_transforms);
    g_test_add_func("/transforms/real-signals", test_real_signals);
    g_test_add_func("/transforms/sine-and-cosine", test_sine_and_cosine);
    return test_finish();
}

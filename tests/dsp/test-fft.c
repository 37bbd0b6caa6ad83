#include "dsp/fft.h"
#include "support/check.h"
#include "support/signals.h"

#include <string.h>

static void check_length(size_t size)
{
    g_autoptr(Signal) noise = signal_noise(size, 1, 1, (guint32)size);
    g_autoptr(PvFft) fft = pv_fft_new(size);
    memcpy(pv_fft_samples(fft), noise->samples, size * sizeof(double));
    pv_fft_forward(fft);

    for (size_t k = 0; k < pv_fft_bin_count(size); k++) {
        double complex sum = 0;
        for (size_t j = 0; j < size; j++)
            sum += noise->samples[j] * cexp(-2 * G_PI * I * (double)(j * k % size) / (double)size);
        assert_near(cabs(pv_fft_bins(fft)[k] - sum), 0, 1e-12);
    }
}

static void test_equals_the_direct_sum(void)
{
    for (size_t size = 1; size <= 100; size++)
        check_length(size);
    check_length(1009);
    check_length(1024);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/fft/equals-the-direct-sum", test_equals_the_direct_sum);
    return test_finish();
}

#include "dsp/decimator.h"
#include "support/check.h"
#include "support/signals.h"

/* The largest difference from `gain` times the input at the same moments, once it has settled. */
static double error_at(double cycles_per_sample, double gain, size_t block)
{
    g_autoptr(Signal) tone = signal_tone(2000, 1, cycles_per_sample, 1);
    PvDecimator decimator = pv_decimator_make(block);
    double out[1100];
    size_t count = 0;
    for (size_t at = 0; at < tone->frames; at += block)
        count += pv_decimator_process(
                     &decimator, (PvSamples){tone->samples + at, MIN(block, tone->frames - at)},
                     out + count)
                     .count;
    pv_decimator_clear(&decimator);

    g_assert_cmpuint(count, ==, (2000 - PV_DECIMATOR_REACH + 1) / 2);
    double worst = 0;
    for (size_t m = PV_DECIMATOR_REACH; m < count; m++)
        worst = fmax(worst, fabs(out[m] - gain * tone->samples[2 * m]));
    return worst;
}

static void test_keeps_its_band_and_lets_nothing_fold_into_it(void)
{
    for (size_t i = 0; i <= 40; i++) {
        const double frequency = PV_DECIMATOR_BAND / 2 * (double)i / 40;
        assert_near(error_at(frequency, 1, 1 + 7 * i), 0, 1e-6);
        assert_near(error_at(0.5 - frequency, 0, 1 + 7 * i), 0, 1e-6);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/decimator/keeps-its-band-and-lets-nothing-fold-into-it",
                    test_keeps_its_band_and_lets_nothing_fold_into_it);
    return test_finish();
}

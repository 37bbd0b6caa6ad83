#include "dsp/smoothing.h"
#include "support/check.h"

enum {
    BINS = 700
};

static bool in_band(PvSmoothing smoothing, int centre, int bin)
{
    if (smoothing.kind == PV_SMOOTHING_BINS)
        return abs(bin - centre) <= (int)smoothing.amount / 2;
    return bin == centre || fabs(log2((double)bin / centre)) <= 0.5 / smoothing.amount;
}

static void test_equals_the_direct_mean_over_300_db(void)
{
    static const char *const names[] = {"bins:1", "bins:5", "bins:1001", "octave:1", "octave:24"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double power[BINS];
    double smoothed[BINS];
    for (int k = 0; k < BINS; k++)
        power[k] = (k % 300 == 7 ? 1 : 1e-30) * g_rand_double(random);

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        PvSmoothing smoothing;
        g_assert_true(pv_smoothing_parse(names[i], &smoothing, NULL));
        pv_smooth(smoothing, power, smoothed, BINS);

        for (int centre = 0; centre < BINS; centre++) {
            double sum = 0;
            int count = 0;
            for (int k = 0; k < BINS; k++) {
                sum += in_band(smoothing, centre, k) ? power[k] : 0;
                count += in_band(smoothing, centre, k);
            }
            assert_near(smoothed[centre] * count / sum, 1, 1e-13);
        }
    }
}

static void test_bad_names(void)
{
    static const char *const bad[] = {"", "bins", "bins:4", "bins:1003", "octave:0", "octave:1/3"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(pv_smoothing_parse(bad[i], &(PvSmoothing){0}, NULL));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/smoothing/equals-the-direct-mean-over-300-db",
                    test_equals_the_direct_mean_over_300_db);
    g_test_add_func("/smoothing/bad-names", test_bad_names);
    return test_finish();
}

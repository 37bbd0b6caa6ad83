#include "base/error.h"
#include "dsp/lobes.h"
#include "support/check.h"

#include <complex.h>

static PvWindow named(const char *name)
{
    PvWindow window;
    g_assert_true(pv_window_parse(name, &window, NULL));
    return window;
}

static void test_figures_of_merit(void)
{
    static const struct {
        const char *name;
        double enbw_bins, scallop_db, sidelobe_db;
    } published[] = {
        {"square", 1.000, 3.92, -13.3},          {"parzen", 1.333, 1.82, -26.5},
        {"welch", 1.200, 2.23, -21.3},           {"hann", 1.500, 1.42, -31.5},
        {"hann-symmetric", 1.500, 1.42, -31.5},  {"hamming", 1.363, 1.75, -42.7},
        {"blackman-harris", 2.004, 0.83, -92.0}, {"flat-top", 3.770, 0.01, -93.0},
        {"parzen-cubic", 1.917, 0.90, -53.0},    {"bartlett", 1.333, 1.82, -26.5},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(published); i++) {
        for (size_t length = 4096; length <= 65536; length *= 16) {
            const PvWindowMerit merit = pv_window_merit(named(published[i].name), length);
            assert_near(merit.enbw_bins, published[i].enbw_bins, 0.001);
            assert_near(merit.scallop_db, published[i].scallop_db, 0.01);
            assert_near(merit.sidelobe_db, published[i].sidelobe_db, 0.1);
        }
    }
    /* sin(πx)/(πx) = 1/√2 at x = 0.44295. */
    assert_near(pv_window_merit(named("square"), 4096).bandwidth_3db_bins, 0.8859, 1e-4);
}

static void test_lobes_equal_the_direct_sum(void)
{
    enum {
        LENGTH = 300
    };
    double weights[LENGTH];
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        const PvWindow window = {kind, 8};
        g_autoptr(PvLobes) lobes = pv_lobes_new(window, LENGTH);
        pv_window_fill(window, weights, LENGTH);

        for (int step = -200; step <= 200; step++) {
            const double offset = 0.0731 * step;
            double complex sum = 0;
            for (int j = 0; j < LENGTH; j++)
                sum += weights[j] * cexp(-2 * G_PI * I * offset * j / LENGTH);
            const double amplitude = cabs(sum) / pv_window_sums(weights, LENGTH).sum;
            assert_near(pv_lobes_amplitude(lobes, offset), amplitude, 3e-5);
            g_assert_cmpfloat(pv_lobes_leakage(lobes, offset) * 1.02, >=, amplitude);
        }
    }
}

static void test_classic_windows_by_hand(void)
{
    double weights[3];
    pv_window_fill(named("parzen"), weights, 3);
    assert_near(weights[0], 0.5, 0);
    assert_near(weights[1], 1, 0);
    pv_window_fill(named("welch"), weights, 3);
    assert_near(weights[2], 0.75, 0);
}

static void test_names(void)
{
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        g_autofree char *name = pv_window_name((PvWindow){kind, 8.5});
        g_assert_cmpint(named(name).kind, ==, kind);
    }
    assert_near(named("Kaiser:8.5").beta, 8.5, 0);

    static const char *const bad[] = {
        "", "hanning", "kaiser:", "kaiser:-1", "kaiser:nan", "kaiser:101"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(pv_window_parse(bad[i], &(PvWindow){0}, &error));
        g_assert_error(error, PV_ERROR, PV_ERROR_USAGE);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/window/figures-of-merit", test_figures_of_merit);
    g_test_add_func("/window/lobes-equal-the-direct-sum", test_lobes_equal_the_direct_sum);
    g_test_add_func("/window/classic-windows-by-hand", test_classic_windows_by_hand);
    g_test_add_func("/window/names", test_names);
    return test_finish();
}

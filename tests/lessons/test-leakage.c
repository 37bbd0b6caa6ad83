#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

static double sinc(double x)
{
    return x == 0 ? 1 : sin(G_PI * x) / (G_PI * x);
}

static void test_a_whole_number_of_cycles_does_not_leak(void)
{
    g_auto(Trial) trial = trial_make("leakage", "Between bins");
    trial_set(&trial, "cycles", 16);
    const PvGraph *bins = trial_graph(&trial, "Bins");
    assert_near(trial_readout(&trial, "Highest bin"), 0, 1e-9);
    for (size_t i = 0; i < bins->count; i++)
        g_assert_true(bins->x[i] == 16 || bins->y[i] < -250);
}

/* The tone's negative frequency adds a sinc of its own, in quadrature. */
static void test_the_bins_sample_a_sinc(void)
{
    g_auto(Trial) trial = trial_make("leakage", "Between bins");
    trial_set(&trial, "cycles", 16.3);
    const PvGraph *bins = trial_graph(&trial, "Bins");
    for (size_t i = 0; i < bins->count; i++)
        assert_near(bins->y[i],
                    decibels(pow(sinc(bins->x[i] - 16.3), 2) + pow(sinc(bins->x[i] + 16.3), 2)),
                    0.1);
    const PvGraph *theory = trial_graph(&trial, "Transform of the window");
    for (size_t i = 0; i < theory->count; i++)
        assert_near(pow(10, theory->y[i] / 20), fabs(sinc(theory->x[i] - 16.3)), 1e-4);
}

static void test_midway_a_tone_loses_the_scallop(void)
{
    g_auto(Trial) trial = trial_make("leakage", "Between bins");
    assert_near(trial_readout(&trial, "Predicted"), 20 * log10(2 / G_PI), 1e-4);
    assert_near(trial_readout(&trial, "Highest bin"), 20 * log10(2 / G_PI), 0.02);
    assert_near(trial_readout(&trial, "Power beyond 2 bins"),
                100 * (1 - 2 * pow(sinc(0.5), 2) - 2 * pow(sinc(1.5), 2)), 0.1);
    trial_set(&trial, "window", PV_WINDOW_HANN);
    assert_near(trial_readout(&trial, "Highest bin"), 20 * log10(8 / (3 * G_PI)), 1e-3);
    g_assert_cmpfloat(trial_readout(&trial, "Power beyond 2 bins"), <, 0.1);
}

/* The figures are those of SciPy's windows. */
static void test_two_windows_have_their_figures(void)
{
    static const char *const expected[] = {"Hann", "1.44", "1.50", "1.42", "−31.5"};
    g_auto(Trial) trial = trial_make("leakage", "Two windows");
    trial_set(&trial, "window_a", PV_WINDOW_FLAT_TOP);
    const PvPage *page = trial_page(&trial);
    g_assert_cmpstr(page->grid->pdata[page->grid_rows + 2], ==, "3.77");
    g_assert_cmpstr(page->grid->pdata[page->grid_rows + 3], ==, "0.01");
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpstr(page->grid->pdata[2 * page->grid_rows + i], ==, expected[i]);
}

static void test_low_sidelobes_uncover_a_neighbour(void)
{
    g_auto(Trial) trial = trial_make("leakage", "Weak neighbour");
    g_assert_cmpfloat(trial_readout(&trial, "Read through A"), >, -36);
    assert_near(trial_readout(&trial, "Read through B"), -50, 0.5);

    /* Hann's transform is sinc(d)/(1 − d²). This near, it leaks more than the weak tone's level. */
    trial_set(&trial, "weak_bin", 45);
    assert_near(trial_readout(&trial, "Read through B"),
                20 * log10(fabs(sinc(4.5) / (1 - 4.5 * 4.5) + pow(10, -2.5))), 0.1);
    trial_set(&trial, "window_b", PV_WINDOW_BLACKMAN_HARRIS);
    assert_near(trial_readout(&trial, "Read through B"), -50, 0.1);
}

static void test_the_live_input_is_shown_around_its_peak(void)
{
    g_auto(Trial) trial = trial_make("leakage", "Weak neighbour");
    g_autoptr(Signal) tone =
        signal_tone(trial.part->input_frames, 44100, 300 * 44100.0 / 2048, 0.1);
    trial.state.input = signal_samples(tone);
    trial.state.input_rate_hz = tone->rate_hz;
    const PvGraph *bins = trial_graph(&trial, "Hann");
    g_assert_true(bins->x[0] < 300 && bins->x[bins->count - 1] > 300);
    assert_near(bins->y[(size_t)(300 - bins->x[0])], -20, 1e-6);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/leakage/whole-cycles", test_a_whole_number_of_cycles_does_not_leak);
    g_test_add_func("/leakage/sinc", test_the_bins_sample_a_sinc);
    g_test_add_func("/leakage/scallop", test_midway_a_tone_loses_the_scallop);
    g_test_add_func("/leakage/figures", test_two_windows_have_their_figures);
    g_test_add_func("/leakage/neighbour", test_low_sidelobes_uncover_a_neighbour);
    g_test_add_func("/leakage/live", test_the_live_input_is_shown_around_its_peak);
    return test_finish();
}

#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

static double mean_over_seeds(Trial *trial, const char *label, guint32 seeds)
{
    double sum = 0;
    for (guint32 seed = 1; seed <= seeds; seed++) {
        trial->state.seed = seed;
        trial_refresh(trial);
        sum += trial_readout(trial, label);
    }
    return sum / seeds;
}

/* Over n exponential variables, the mean of (x − 1)² has the variance 8/n. */
static void test_a_periodogram_never_settles(void)
{
    g_auto(Trial) trial = trial_make("averaging", "One record");
    const PvGraph *measured = trial_graph(&trial, "Measured");
    g_assert_cmpfloat(measured->x[measured->count - 1] / measured->x[0], >, 100);
    for (size_t i = 0; i < measured->count; i++)
        assert_near(measured->y[i], 1, 3 * sqrt(8 / (measured->x[i] / 2)));
}

static void test_segments_divide_the_variance(void)
{
    g_auto(Trial) trial = trial_make("averaging", "Segments");
    for (int segments = 2; segments <= 128; segments *= 8) {
        trial_set(&trial, "segments", segments);
        assert_near(trial_readout(&trial, "Predicted") * segments, 1, 1e-12);
        assert_near(mean_over_seeds(&trial, "Measured variance", 8) * segments, 1,
                    3 * sqrt((2 + 6.0 / segments) / (8 * 511)));
    }
}

/* Welch's formula: V = (1 + 2·Σ (1 − m/K)·ρ_m²) / K, where ρ_m is the window's correlation with
 * itself m hops on. The values of ρ are integrals of the continuous windows. */
static void test_overlapped_segments_have_welchs_variance(void)
{
    static const struct {
        PvWindowKind window;
        double overlap_percent;
        double segments;
        double rho[3];
    } cases[] = {
        {PV_WINDOW_HANN, 0, 16, {0}},
        {PV_WINDOW_HANN, 50, 31, {1.0 / 6}},
        {PV_WINDOW_PARZEN, 50, 31, {1.0 / 4}},
        {PV_WINDOW_WELCH, 50, 31, {11.0 / 32}},
        {PV_WINDOW_SQUARE, 50, 31, {1.0 / 2}},
        {PV_WINDOW_HANN, 75, 61, {0.5 + 0.5 / G_PI, 1.0 / 6, 1.0 / 6 - 0.5 / G_PI}},
    };
    g_auto(Trial) trial = trial_make("averaging", "Overlap");
    double worst = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const double segments = cases[i].segments;
        double variance = 1 / segments;
        for (int m = 1; m <= 3; m++)
            variance += 2 * (1 - m / segments) * pow(cases[i].rho[m - 1], 2) / segments;

        trial_set(&trial, "window", cases[i].window);
        trial_set(&trial, "overlap_percent", cases[i].overlap_percent);
        const PvGraph *curve = trial_graph(&trial, "Predicted");
        assert_near(trial_readout(&trial, "Segments"), segments, 0);
        assert_near(trial_readout(&trial, "Predicted") / variance, 1, 1e-3);
        assert_near(curve->y[(size_t)cases[i].overlap_percent / 5] / variance, 1, 0.01);

        /* One record measures it to about 4%, so six do to 1.7%. */
        const double ratio = mean_over_seeds(&trial, "Measured variance", 6) / variance;
        assert_near(ratio, 1, 0.05);
        worst = fmax(worst, fabs(ratio - 1));
    }
    g_test_message("figure: measured variance of overlapped segments within %.1f%%", 100 * worst);
}

static void test_bins_do_what_segments_do(void)
{
    g_auto(Trial) trial = trial_make("averaging", "Bins");
    for (int reach = 2; reach <= 12; reach += 10) {
        const int width = 2 * reach + 1;
        trial_set(&trial, "reach", reach);
        assert_near(trial_readout(&trial, "Resolution"), width * 48000.0 / 32768, 1e-9);
        assert_near(mean_over_seeds(&trial, "Measured variance", 6) * width, 1, 0.07);
        assert_near(mean_over_seeds(&trial, "With segments", 6) * width, 1, 0.07);
    }
}

static void test_parsevals_sums_agree(void)
{
    g_auto(Trial) trial = trial_make("averaging", "Two sums");
    for (int signal = 0; signal < 3; signal++) {
        trial_set(&trial, "signal", signal);
        const PvGraph *samples = trial_graph(&trial, "Signal");
        const double mean_square =
            pv_samples_energy((PvSamples){samples->y, samples->count}) / (double)samples->count;
        assert_near(trial_readout(&trial, "Sum over time") / mean_square, 1, 1e-13);
        assert_near(trial_readout(&trial, "Sum over frequency") / mean_square, 1, 1e-13);
    }

    /* With DC and Nyquist, which count once. */
    g_autoptr(Signal) input = signal_tone(trial.part->input_frames, 8000, 1000, 0.5);
    signal_add_tone(input, 0, 0, 0.2, 0);
    signal_add_tone(input, 0, 4000, 0.1, 0);
    trial.state.input = signal_samples(input);
    trial.state.input_rate_hz = input->rate_hz;
    trial_refresh(&trial);
    assert_near(trial_readout(&trial, "Sum over frequency"), 0.125 + 0.04 + 0.01, 1e-12);
}

static void test_a_taper_keeps_only_steady_power(void)
{
    g_auto(Trial) trial = trial_make("averaging", "Two sums");
    trial_set(&trial, "sums_window", PV_WINDOW_HANN);
    g_assert_cmpfloat(trial_readout(&trial, "Ratio"), <, 0.5);
    trial_set(&trial, "signal", 1);
    assert_near(trial_readout(&trial, "Ratio"), 1, 0.03);
    trial_set(&trial, "signal", 0);
    assert_near(mean_over_seeds(&trial, "Ratio", 20), 1, 0.03);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/averaging/periodogram", test_a_periodogram_never_settles);
    g_test_add_func("/averaging/segments", test_segments_divide_the_variance);
    g_test_add_func("/averaging/overlap", test_overlapped_segments_have_welchs_variance);
    g_test_add_func("/averaging/bins", test_bins_do_what_segments_do);
    g_test_add_func("/averaging/parseval", test_parsevals_sums_agree);
    g_test_add_func("/averaging/taper", test_a_taper_keeps_only_steady_power);
    return test_finish();
}

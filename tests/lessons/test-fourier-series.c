#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

static void assert_sawtooth_sum(Trial *trial)
{
    const PvGraph *sum = trial_graph(trial, "Partial sum");
    for (size_t i = 0; i < sum->count; i++) {
        double expected = 0.5;
        for (int n = 1; n <= 7; n++)
            expected -= sin(n * sum->x[i]) / (G_PI * n);
        assert_near(sum->y[i], expected, 1e-6);
    }
}

static void test_sawtooth_built_in_and_drawn(void)
{
    g_auto(Trial) trial = trial_make("fourier-series", "Partial sums");
    assert_sawtooth_sum(&trial);
    trial_set(&trial, "wave", 3);
    trial.part->edit(&trial.state, &(PvChartEdit){.kind = PV_EDIT_PRESS, .at = {7, 2}});
    trial.part->edit(&trial.state, &(PvChartEdit){.kind = PV_EDIT_DRAG, .at = {0, 0}});
    assert_sawtooth_sum(&trial);
}

static void test_a_live_note_gives_its_harmonics(void)
{
    g_auto(Trial) trial = trial_make("fourier-series", "Partial sums");
    g_autoptr(Signal) note = signal_tone(trial.part->input_frames, 44100, 196, 0.2);
    signal_add_tone(note, 0, 3 * 196, 0.05, 1);
    trial.state.input = signal_samples(note);
    const PvGraph *terms = trial_graph(&trial, "In the sum");
    assert_near(terms->y[2] / terms->y[0], 0.25, 1e-3);
}

static void test_overshoot(void)
{
    g_auto(Trial) trial = trial_make("fourier-series", "Overshoot");
    for (int wave = 0; wave < 2; wave++) {
        trial_set(&trial, "jumping_wave", wave);
        trial_set(&trial, "high_degree", 199);
        g_test_message("figure overshoot %.5f%%", trial_readout(&trial, "Overshoot"));
        assert_near(trial_readout(&trial, "Overshoot"), 8.949, 0.0005);
        assert_near(trial_readout(&trial, "Distance from the jump"), G_PI / 200, 1e-4);
        assert_near(trial_readout(&trial, "Sum at the jump"), 0.5, 1e-12);
    }
}

static void test_a_ramp_in_sines_and_in_cosines(void)
{
    g_auto(Trial) trial = trial_make("fourier-series", "Sine or cosine");
    for (size_t k = 1; k <= 9; k += 2) {
        assert_near(trial_graph(&trial, "Sines")->y[k - 1], 2 / (G_PI * (double)k), 1e-5);
        assert_near(trial_graph(&trial, "Cosines")->y[k - 1], pow(2 / (G_PI * (double)k), 2), 1e-6);
    }
    g_assert_cmpfloat(trial_readout(&trial, "RMS error of the cosines"), <,
                      trial_readout(&trial, "RMS error of the sines") / 10);
}

static void test_the_fit_becomes_interpolation(void)
{
    g_auto(Trial) trial = trial_make("fourier-series", "Interpolation");
    trial_set(&trial, "fit_degree", 7);
    g_assert_cmpfloat(trial_readout(&trial, "RMS residual"), >, 1e-6);
    trial_set(&trial, "fit_degree", 8);
    const PvGraph *fit = trial_graph(&trial, "Fit");
    for (size_t j = 0; j < 16; j++)
        assert_near(fit->y[j * (fit->count - 1) / 16], trial_graph(&trial, "Samples")->y[j], 1e-12);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/fourier-series/sawtooth", test_sawtooth_built_in_and_drawn);
    g_test_add_func("/fourier-series/live-note", test_a_live_note_gives_its_harmonics);
    g_test_add_func("/fourier-series/overshoot", test_overshoot);
    g_test_add_func("/fourier-series/sines-and-cosines", test_a_ramp_in_sines_and_in_cosines);
    g_test_add_func("/fourier-series/interpolation", test_the_fit_becomes_interpolation);
    return test_finish();
}

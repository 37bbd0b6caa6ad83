#include "support/check.h"
#include "support/lesson.h"

static void test_rows_are_orthogonal(void)
{
    g_auto(Trial) trial = trial_make("fft", "Roots");
    for (int size = 2; size <= 16; size++) {
        trial_set(&trial, "order", size);
        trial_set(&trial, "row", 5);
        assert_near(trial_readout(&trial, "Row k on a tone of k turns"), size, 1e-12);
        assert_near(trial_readout(&trial, "Any other row on it"), 0, 1e-12);
    }
}

static void test_only_the_last_stage_gives_the_dft(void)
{
    g_auto(Trial) trial = trial_make("fft", "Butterflies");
    for (int size = 4, stages = 2; size <= 16; size *= 2, stages++) {
        trial_set(&trial, "size", size);
        trial_set(&trial, "step", stages);
        g_assert_cmpfloat(trial_readout(&trial, "Largest difference from it"), >, 1);
        trial_set(&trial, "step", stages + 1);
        assert_near(trial_readout(&trial, "Largest difference from it"), 0, 1e-12);
        assert_near(trial_readout(&trial, "Multiplications so far"), 0.5 * size * stages, 0);
    }
    /* Bin k of a ramp is −N/2 + i·(N/2)·cot(πk/N), and the second butterfly gives bin 1. */
    g_assert_true(
        g_ptr_array_find_with_equal_func(trial_page(&trial)->grid, "−8+40.22i", g_str_equal, NULL));
}

static void test_the_fft_multiplies_205_times_less(void)
{
    g_auto(Trial) trial = trial_make("fft", "Race");
    assert_near(trial_readout(&trial, "Ratio of multiplications"), 204.8, 1e-9);
}

static void test_real_signals_halve_the_work(void)
{
    g_auto(Trial) pair = trial_make("fft", "Two at once");
    assert_near(trial_graph(&pair, "Tone")->y[3], 32, 1e-12);
    assert_near(trial_graph(&pair, "Pulse")->y[3], sin(G_PI * 36 / 64) / sin(G_PI * 3 / 64), 1e-12);
    assert_near(trial_readout(&pair, "Multiplications"),
                trial_readout(&pair, "Without packing") / 2, 0);

    g_auto(Trial) half = trial_make("fft", "Half length");
    trial_set(&half, "width", 0);
    trial_set(&half, "cycles", 21);
    for (size_t k = 0; k <= 32; k++)
        assert_near(trial_graph(&half, "Unpacked")->y[k], k == 21 ? 32 : 0, 1e-12);
    assert_near(trial_readout(&half, "Multiplications"),
                trial_readout(&half, "Without packing") / 2, 1);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/fft/rows-are-orthogonal", test_rows_are_orthogonal);
    g_test_add_func("/fft/only-the-last-stage-gives-the-dft",
                    test_only_the_last_stage_gives_the_dft);
    g_test_add_func("/fft/multiplies-205-times-less", test_the_fft_multiplies_205_times_less);
    g_test_add_func("/fft/real-signals-halve-the-work", test_real_signals_halve_the_work);
    return test_finish();
}

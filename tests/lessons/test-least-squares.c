#include "support/check.h"
#include "support/lesson.h"

static void edit(Trial *trial, PvEditKind kind, double x, double y)
{
    trial->part->edit(&trial->state, &(PvChartEdit){kind, 0, {x, y}, {0.1, 0.1}});
    trial_refresh(trial);
}

/* The line through (0, 0), (1, h), (2, 0) is y = h/3, which leaves 2h²/3. */
static void test_edits_a_table(void)
{
    g_auto(Trial) trial = trial_make("least-squares", "Fit");
    g_assert_true(g_file_set_contents(scratch("t.csv"), "x;y\n0;0\n2;0\n1,5;3\n", -1, NULL));
    g_assert_true(trial.part->open(&trial.state, scratch("t.csv"), NULL));
    trial_set(&trial, "degree", 1);
    edit(&trial, PV_EDIT_PRESS, 1.52, 2.98);
    edit(&trial, PV_EDIT_DRAG, 1, 3);
    assert_near(trial_readout(&trial, "Sum of squares"), 6, 1e-12);
    edit(&trial, PV_EDIT_REMOVE, 1, 3);
    edit(&trial, PV_EDIT_PRESS, 1, 1.5);
    assert_near(trial_readout(&trial, "Sum of squares"), 1.5, 1e-12);
    trial_set(&trial, "degree", 3);
    assert_contains(trial_page(&trial)->warning, "Too few points");
    for (size_t i = 0; i < 3; i++)
        edit(&trial, PV_EDIT_REMOVE, (double)i, i == 1 ? 1.5 : 0);
    assert_contains(trial_page(&trial)->warning, "no points");
}

/* A variance with 21 degrees of freedom scatters by 31%, so the mean of 200 does by 2.2%. */
static void test_variance_levels_at_the_noise(void)
{
    g_auto(Trial) trial = trial_make("least-squares", "Degree");
    double mean = 0;
    int right = 0;
    for (guint32 seed = 1; seed <= 200; seed++) {
        trial.state.seed = seed;
        trial_refresh(&trial);
        mean += trial_readout(&trial, "Variance") / 200;
        right += trial_readout(&trial, "Automatic degree") == 3;
    }
    g_test_message("figure variance %.4f for 0.16; degree 3 in %d of 200", mean, right);
    assert_near(mean, 0.16, 0.07 * 0.16);
    g_assert_cmpint(right, >=, 190);
}

static void test_normal_equations_lose_twice(void)
{
    g_auto(Trial) trial = trial_make("least-squares", "Solvers");
    for (int degree = 4; degree <= 8; degree++) {
        trial_set(&trial, "solver_degree", degree);
        const double lost = trial_readout(&trial, "log₁₀ κ");
        assert_near(trial_readout(&trial, "QR"), 16 - lost, 1.5);
        assert_near(trial_readout(&trial, "SVD"), 16 - lost, 1.5);
        assert_near(trial_readout(&trial, "Normal equations"), 16 - 2 * lost, 1.5);
    }
    /* For a line on 40 points from −1 to 1, κ² = n/Σx² = 3·39/41. */
    trial_set(&trial, "solver_degree", 1);
    trial_set(&trial, "low_x", -1);
    assert_near(trial_readout(&trial, "log₁₀ κ"), log10(3.0 * 39 / 41) / 2, 1e-12);
}

/* The shortest solution is at right angles to the null space, so Pythagoras holds. */
static void test_shortest(void)
{
    g_auto(Trial) trial = trial_make("least-squares", "Shortest");
    assert_near(trial_readout(&trial, "Another"), hypot(trial_readout(&trial, "Shortest"), 0.6),
                1e-12);
    const PvGraph *points = trial_graph(&trial, "Points");
    const PvGraph *curve = trial_graph(&trial, "Another");
    for (size_t i = 0; i < points->count; i++)
        assert_near(curve->y[lround((points->x[i] + 1) / 2 * (double)(curve->count - 1))],
                    points->y[i], 1e-12);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/least-squares/edits", test_edits_a_table);
    g_test_add_func("/least-squares/variance", test_variance_levels_at_the_noise);
    g_test_add_func("/least-squares/solvers", test_normal_equations_lose_twice);
    g_test_add_func("/least-squares/shortest", test_shortest);
    return test_finish();
}

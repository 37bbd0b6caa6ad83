#include "support/check.h"
#include "support/lesson.h"

static void test_tones_fold_at_nyquist(void)
{
    static const double cases[][2] = {{1300, 1300}, {2700, 1300}, {5300, 1300}, {7990, 10}};
    g_auto(Trial) trial = trial_make("sampling", "Aliasing");
    trial_set(&trial, "rate_hz", 4000);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        trial_set(&trial, "tone_hz", cases[i][0]);
        assert_near(trial_readout(&trial, "Found in the samples"), cases[i][1], 1e-4);
    }
    trial_set(&trial, "tone_hz", 2000);
    trial_set(&trial, "phase_deg", 90);
    g_assert_true(isnan(trial_readout(&trial, "Found in the samples")));
}

static void test_the_alias_is_what_is_heard(void)
{
    g_auto(Trial) trial = trial_make("sampling", "Aliasing");
    trial_set(&trial, "tone_hz", 3000);
    const PvLessonSound sound = trial.part->sound(&trial.state, 1);
    for (size_t j = 4800; j < 9600; j++)
        assert_near(sound.samples[j], cos(2 * G_PI * 1000 * (double)j / 48000 - G_PI / 6), 1e-3);
    g_free(sound.samples);
}

/* The sincs that are left out add up to about 1/(π·reach·cos(ω/2)). */
static void test_sincs_rebuild_only_below_nyquist(void)
{
    g_auto(Trial) trial = trial_make("sampling", "Reconstruction");
    for (int reach = 16; reach <= 256; reach *= 4) {
        trial_set(&trial, "reach", reach);
        g_assert_cmpfloat(trial_readout(&trial, "Largest error"), <,
                          110 / (G_PI * reach * cos(G_PI * 1300 / 4000)));
    }
    trial_set(&trial, "tone_hz", 2700);
    g_assert_cmpfloat(trial_readout(&trial, "Largest error"), >, 100);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/sampling/tones-fold-at-nyquist", test_tones_fold_at_nyquist);
    g_test_add_func("/sampling/the-alias-is-what-is-heard", test_the_alias_is_what_is_heard);
    g_test_add_func("/sampling/sincs-rebuild-only-below-nyquist",
                    test_sincs_rebuild_only_below_nyquist);
    return test_finish();
}

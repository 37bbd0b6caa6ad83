#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

/* Of one of a part's sounds, against the clean one. */
static double heard_error_db(Trial *trial, size_t which)
{
    g_auto(Trial) first = trial_make("wiener", "The filter");
    const PvLessonSound clean = first.part->sound(&first.state, 0);
    const PvLessonSound sound = trial->part->sound(&trial->state, which);
    const double error_db =
        -snr_db(&(Signal){clean.samples, clean.count, 1, clean.rate_hz}, sound.samples);
    g_free(clean.samples);
    g_free(sound.samples);
    return error_db;
}

/* For a white signal as strong as the noise, Φ = ½ and the error is ¼ + ¼. */
static void test_equal_powers_halve_the_error(void)
{
    g_auto(Trial) trial = trial_make("wiener", "The filter");
    g_autoptr(Signal) white = signal_new(trial.part->input_frames, 1, 48000);
    white->samples[white->frames / 2] = 1;
    trial.state.input = signal_samples(white);
    trial.state.input_rate_hz = white->rate_hz;
    trial_set(&trial, "noise_db", 0);
    assert_near(trial_readout(&trial, "Error before"), 0, 0.1);
    assert_near(trial_readout(&trial, "Error after"), decibels(0.5), 0.1);
    assert_near(trial_readout(&trial, "Theory"), decibels(0.5), 1e-9);
}

static void test_pink_noise_is_harder_to_remove(void)
{
    g_auto(Trial) trial = trial_make("wiener", "The filter");
    const double white_db = trial_readout(&trial, "Error after");
    assert_near(heard_error_db(&trial, 2), white_db, 1e-9);
    trial_set(&trial, "colour", 1);
    g_test_message("figure white %.2f dB, pink %.2f dB", white_db,
                   trial_readout(&trial, "Error after"));
    assert_near(trial_readout(&trial, "Error before"), -6, 0.4);
    g_assert_cmpfloat(trial_readout(&trial, "Error after"), >, white_db + 3);
}

static void test_the_error_is_least_at_the_optimum(void)
{
    g_auto(Trial) trial = trial_make("wiener", "Optimum");
    for (int noise_db = -30; noise_db <= 10; noise_db += 20) {
        trial_set(&trial, "noise_db", noise_db);
        const PvGraph *measured = trial_graph(&trial, "Measured");
        const PvGraph *theory = trial_graph(&trial, "Their sum");
        const double least_db = trial_readout(&trial, "At the optimum");
        for (size_t i = 0; i < measured->count; i++) {
            assert_near(measured->y[i], theory->y[lround(measured->x[i] - theory->x[0])], 0.5);
            g_assert_cmpfloat(measured->y[i], >=, least_db);
            g_assert_true(fabs(measured->x[i]) > 3 || measured->y[i] < least_db + 0.5);
        }
        for (size_t i = 1; i < theory->count; i++)
            g_assert_true((theory->y[i] > theory->y[i - 1]) == (theory->x[i] > 0));
    }
}

static void test_it_rescues_the_deconvolution(void)
{
    g_auto(Trial) failed = trial_make("convolution", "Deconvolution");
    g_auto(Trial) trial = trial_make("wiener", "Rescue");
    const double divided_db = trial_readout(&trial, "Error with 1/R");
    const double rescued_db = trial_readout(&trial, "Error with Φ/R");
    g_test_message("figure divided %.2f dB, rescued %.2f dB", divided_db, rescued_db);
    assert_near(divided_db, trial_readout(&failed, "Error"), 1e-6);
    assert_near(heard_error_db(&trial, 1), divided_db, 1e-9);
    assert_near(heard_error_db(&trial, 2), rescued_db, 1e-9);
    assert_near(trial_readout(&trial, "Theory"), rescued_db, 0.3);
    g_assert_cmpfloat(rescued_db, <, divided_db - 25);
    for (int limit_db = 20; limit_db <= 40; limit_db += 10) {
        trial_set(&failed, "limit_db", limit_db);
        g_assert_cmpfloat(rescued_db, <, trial_readout(&failed, "Error"));
    }
}

static void test_the_record_alone_is_enough(void)
{
    g_auto(Trial) trial = trial_make("wiener", "In practice");
    trial_set(&trial, "pauses", 0);
    for (int mode = 0; mode < 2; mode++) {
        trial_set(&trial, "mode", mode);
        const double after_db = trial_readout(&trial, "Error after");
        g_test_message("figure mode %d: %.2f dB", mode, after_db);
        g_assert_cmpfloat(after_db, <, trial_readout(&trial, "Error before") - 10);
        assert_near(heard_error_db(&trial, 2), after_db, 1e-9);
    }
    const PvGraph *found = trial_graph(&trial, "Floor found");
    for (size_t b = found->count / 8; b < found->count * 7 / 8; b++)
        assert_near(found->y[b], trial_graph(&trial, "True noise")->y[b], 2);
}

static void test_adapting_pays_in_pauses(void)
{
    g_auto(Trial) trial = trial_make("wiener", "In practice");
    const double adaptive_db = trial_readout(&trial, "Error after");
    trial_set(&trial, "mode", 0);
    const double stationary_db = trial_readout(&trial, "Error after");
    g_test_message("figure adaptive %.2f dB, stationary %.2f dB", adaptive_db, stationary_db);
    g_assert_cmpfloat(adaptive_db, <, stationary_db - 1);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/wiener/equal-powers-halve-the-error", test_equal_powers_halve_the_error);
    g_test_add_func("/wiener/pink-noise-is-harder-to-remove", test_pink_noise_is_harder_to_remove);
    g_test_add_func("/wiener/the-error-is-least-at-the-optimum",
                    test_the_error_is_least_at_the_optimum);
    g_test_add_func("/wiener/it-rescues-the-deconvolution", test_it_rescues_the_deconvolution);
    g_test_add_func("/wiener/the-record-alone-is-enough", test_the_record_alone_is_enough);
    g_test_add_func("/wiener/adapting-pays-in-pauses", test_adapting_pays_in_pauses);
    return test_finish();
}

#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

static void test_what_overruns_comes_back(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Wrap-around");
    for (int padding = 0; padding <= 16; padding++) {
        trial_set(&trial, "padding", padding);
        assert_near(trial_readout(&trial, "Wrapped samples"), MAX(10 - 1 - padding, 0), 0);

        /* The last sample is 1, so the tail is the response itself. */
        const PvGraph *response = trial_graph(&trial, "Response");
        for (int j = 0; j < 10 - 1 - padding; j++)
            assert_near(trial_graph(&trial, "Wrapped")->y[j], response->y[j + 1 + padding], 1e-14);
    }
}

static void test_overlap_add_equals_the_direct_sum(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Overlap-add");
    for (int block = 32; block <= 256; block *= 2) {
        trial_set(&trial, "block", block);
        for (int taps = 1; taps <= 100; taps += 33) {
            trial_set(&trial, "smoothing", taps);
            assert_near(trial_readout(&trial, "Largest error"), 0, 1e-15);
        }
    }
    trial_set(&trial, "smoothing", 40);
    trial_set(&trial, "tails", 0);
    g_assert_cmpfloat(trial_readout(&trial, "Largest error"), >, 0.05);
}

static void test_the_joined_blocks_are_what_is_heard(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Overlap-add");
    trial_set(&trial, "smoothing", 3);
    const PvLessonSound in = trial.part->sound(&trial.state, 0);
    const PvLessonSound out = trial.part->sound(&trial.state, 1);
    for (size_t j = 2; j < in.count; j++)
        assert_near(out.samples[j], (in.samples[j] + 2 * in.samples[j - 1] + in.samples[j - 2]) / 4,
                    1e-15);
    g_free(in.samples);
    g_free(out.samples);
}

/* The inverse has the taps (1, −2a, a²) / (1 − a)², and raises white noise by their energy. */
static void test_division_raises_the_noise(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Deconvolution");
    const double a = exp(-2 * G_PI * 200 / 16000);
    const double boost_db = decibels((1 + 4 * a * a + pow(a, 4)) / pow(1 - a, 4));
    g_test_message("figure boost %.2f dB, error %.2f dB", boost_db, trial_readout(&trial, "Error"));
    g_assert_cmpfloat(trial_readout(&trial, "Error"), >, 0);
    for (int noise_db = -120; noise_db <= -20; noise_db += 50) {
        trial_set(&trial, "faint_noise_db", noise_db);
        assert_near(trial_readout(&trial, "Theory"), noise_db + boost_db, 1e-6);
        assert_near(trial_readout(&trial, "Error"), noise_db + boost_db, 0.2);
    }
}

static void test_a_limit_on_the_boost_helps(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Deconvolution");
    trial_set(&trial, "limit_db", 30);
    const double limited_db = trial_readout(&trial, "Error");
    g_test_message("figure limited to 30 dB: %.2f dB", limited_db);
    g_assert_cmpfloat(limited_db, <, -15);
    assert_near(trial_readout(&trial, "Theory"), limited_db, 0.2);
    trial_set(&trial, "limit_db", 10);
    g_assert_cmpfloat(trial_readout(&trial, "Error"), >, limited_db + 3);
}

/* A pulse of L samples lifts the echo by 10·log₁₀ L. */
static void test_the_echo_is_found_under_noise(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Echo");
    for (int pulse = 0; pulse < 2; pulse++) {
        trial_set(&trial, "pulse", pulse);
        for (int delay_ms = 0; delay_ms <= 600; delay_ms += 150) {
            trial.state.seed++;
            trial_set(&trial, "delay_ms", delay_ms);
            assert_near(trial_readout(&trial, "Delay found"), delay_ms, 1e-9);
            assert_near(trial_readout(&trial, "Peak over noise"), decibels(3200) - 12, 0.5);
        }
    }
}

/* At 7 dB the peak is 2.2 σ, and the largest of 14,000 lags of noise is near 4 σ. */
static void test_a_short_pulse_is_mostly_lost(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Echo");
    trial_set(&trial, "pulse_ms", 5);
    int found = 0;
    for (guint32 seed = 1; seed <= 20; seed++) {
        trial.state.seed = seed;
        trial_refresh(&trial);
        found += fabs(trial_readout(&trial, "Delay found") - 430) < 1;
    }
    g_assert_cmpint(found, <=, 5);
}

static void test_the_input_can_be_the_pulse(void)
{
    g_auto(Trial) trial = trial_make("convolution", "Echo");
    g_autoptr(Signal) noise = signal_noise(trial.part->input_frames, 44100, 1e-4, 7);
    g_autoptr(Signal) silence = signal_new(trial.part->input_frames, 1, 44100);
    trial.state.input = signal_samples(noise);
    trial.state.input_rate_hz = 44100;
    assert_near(trial_readout(&trial, "Delay found"), 430, 1e-9);
    trial.state.input = signal_samples(silence);
    trial_refresh(&trial);
    g_assert_true(isnan(trial_readout(&trial, "Delay found")));
    assert_contains(trial_page(&trial)->warning, "silent");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/convolution/what-overruns-comes-back", test_what_overruns_comes_back);
    g_test_add_func("/convolution/overlap-add-equals-the-direct-sum",
                    test_overlap_add_equals_the_direct_sum);
    g_test_add_func("/convolution/the-joined-blocks-are-what-is-heard",
                    test_the_joined_blocks_are_what_is_heard);
    g_test_add_func("/convolution/division-raises-the-noise", test_division_raises_the_noise);
    g_test_add_func("/convolution/a-limit-on-the-boost-helps", test_a_limit_on_the_boost_helps);
    g_test_add_func("/convolution/the-echo-is-found-under-noise",
                    test_the_echo_is_found_under_noise);
    g_test_add_func("/convolution/the-input-can-be-the-pulse", test_the_input_can_be_the_pulse);
    g_test_add_func("/convolution/a-short-pulse-is-mostly-lost", test_a_short_pulse_is_mostly_lost);
    return test_finish();
}

#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

#define SEEDS 20

static void reseed(Trial *trial, guint32 seed)
{
    trial->state.seed = seed;
    trial_refresh(trial);
}

static size_t peaks_near_the_tones(const PvGraph *graph)
{
    size_t count = 0;
    for (size_t i = 1; i + 1 < graph->count; i++)
        if (fabs(graph->x[i] - 1000) < 100 && graph->y[i] > fmax(graph->y[i - 1], graph->y[i + 1]))
            count++;
    return count;
}

/* The tones are at 940 and 1060 Hz, and a bin is 125 Hz wide. */
static void test_it_parts_what_the_periodogram_merges(void)
{
    g_auto(Trial) trial = trial_make("maximum-entropy", "Close tones");
    double worst_hz = 0;
    for (guint32 seed = 1; seed <= SEEDS; seed++) {
        reseed(&trial, seed);
        g_assert_cmpuint(peaks_near_the_tones(trial_graph(&trial, "Periodogram")), ==, 1);
        g_assert_cmpuint(peaks_near_the_tones(trial_graph(&trial, "Maximum entropy")), ==, 2);
        const double errors_hz[] = {trial_readout(&trial, "First peak") - 940,
                                    trial_readout(&trial, "Second peak") - 1060};
        for (size_t i = 0; i < 2; i++) {
            assert_near(errors_hz[i], 0, 125.0 / 6);
            worst_hz = fmax(worst_hz, fabs(errors_hz[i]));
        }
    }
    g_test_message("figure: close tones found within %.0f Hz", worst_hz);
}

static void test_noise_merges_them_and_length_parts_them(void)
{
    g_auto(Trial) trial = trial_make("maximum-entropy", "Close tones");
    trial_set(&trial, "snr_db", 0);
    g_assert_cmpuint(peaks_near_the_tones(trial_graph(&trial, "Maximum entropy")), ==, 1);
    trial_set(&trial, "length", 128);
    g_assert_cmpuint(peaks_near_the_tones(trial_graph(&trial, "Periodogram")), ==, 2);
}

static void test_a_high_order_makes_false_peaks(void)
{
    g_auto(Trial) trial = trial_make("maximum-entropy", "False peaks");
    double high = 0;
    double automatic = 0;
    for (guint32 seed = 1; seed <= SEEDS; seed++) {
        trial_set(&trial, "high_order", 48);
        reseed(&trial, seed);
        high += trial_readout(&trial, "False peaks") / SEEDS;
        const PvGraph *own = trial_graph(&trial, "On the record");
        const PvGraph *fresh = trial_graph(&trial, "On new samples");
        g_assert_cmpfloat(own->y[47], <, own->y[11]);
        g_assert_cmpfloat(fresh->y[47], >, fresh->y[11]);
        for (size_t i = 0; i < fresh->count; i++)
            g_assert_cmpfloat(fresh->y[i], >, 0); /* nothing predicts white noise */
        trial_set(&trial, "high_order", trial_readout(&trial, "Automatic order"));
        automatic += trial_readout(&trial, "False peaks") / SEEDS;
    }
    g_test_message("figure: %.1f false peaks at order 48, %.2f at the automatic one", high,
                   automatic);
    g_assert_cmpfloat(high, >, 3);
    g_assert_cmpfloat(automatic, <, 0.5);
}

/* Order 1 on a long record leaves r₀ − r₁²/r₀, where r is the true autocorrelation. */
static void test_the_prediction_error_is_yule_and_walkers(void)
{
    g_auto(Trial) trial = trial_make("maximum-entropy", "False peaks");
    trial_set(&trial, "length", 512);
    const double r0 = 201; /* in units of the noise, with two tones 20 dB over it */
    const double r1 = 100 * (cos(2 * G_PI * 1000 / 8000) + cos(2 * G_PI * 2500 / 8000));
    assert_near(trial_graph(&trial, "On new samples")->y[0], decibels(r0 - r1 * r1 / r0), 0.01);
    assert_near(trial_graph(&trial, "On the record")->y[0], decibels(r0 - r1 * r1 / r0), 0.1);
}

static void test_the_live_input_stands_in(void)
{
    g_auto(Trial) trial = trial_make("maximum-entropy", "Close tones");
    g_autoptr(Signal) input = signal_noise(trial.part->input_frames, 44100, 1e-3, 1);
    signal_add_tone(input, 0, 5000, 0.3, 1);
    trial.state.input = signal_samples(input);
    trial.state.input_rate_hz = input->rate_hz;
    assert_near(trial_readout(&trial, "Highest peak"), 5000, 44100.0 / 64 / 6);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/maximum-entropy/close-tones", test_it_parts_what_the_periodogram_merges);
    g_test_add_func("/maximum-entropy/limits", test_noise_merges_them_and_length_parts_them);
    g_test_add_func("/maximum-entropy/false-peaks", test_a_high_order_makes_false_peaks);
    g_test_add_func("/maximum-entropy/error", test_the_prediction_error_is_yule_and_walkers);
    g_test_add_func("/maximum-entropy/live", test_the_live_input_stands_in);
    return test_finish();
}

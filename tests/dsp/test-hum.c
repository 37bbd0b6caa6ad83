/* Mains hum, with no sample of it. */
#include "dsp/fft.h"
#include "support/check.h"
#include "support/denoising.h"

#define RATE_HZ 8000.0

static const PvDenoisePlan plans[] = {PV_DENOISE_FOLLOWING, PV_DENOISE_SURVEYED};
static const PvDenoiserSettings defaults = {.limit_db = PV_REDUCTION_DEFAULT_DB};

/* Harmonic n has the amplitude 0.04/n. The frequency swings by ±0.05 Hz in ten seconds. */
static Signal *hum_of(double mains_hz, double duration_s, double rate_hz)
{
    Signal *hum = signal_noise((size_t)(duration_s * rate_hz), rate_hz, 3e-4, 1);
    for (size_t j = 0; j < hum->frames; j++) {
        const double time_s = (double)j / rate_hz;
        const double phase = 2 * G_PI * mains_hz * time_s + 0.5 * sin(0.2 * G_PI * time_s);
        for (int n = 1; n <= 9; n++)
            hum->samples[j] += 0.04 / n * cos(n * (phase + n));
    }
    return hum;
}

/* A file is clean from its first sample, and live sound after a second and a half. */
static void test_it_leaves_speech_at_any_rate(void)
{
    static const double mains_hz[] = {50, 60, 49.7, 60.3};
    static const double rates_hz[] = {48000, 44100, 16000, 8000};
    for (size_t i = 0; i < G_N_ELEMENTS(mains_hz); i++) {
        g_autoptr(Signal) speech = signal_syllables(3, rates_hz[i], (guint32)i);
        g_autoptr(Signal) hum = hum_of(mains_hz[i], 3, rates_hz[i]);
        g_autoptr(Signal) noisy = signal_sum(speech, hum);
        g_autoptr(Signal) live = signal_denoised(noisy, PV_DENOISE_FOLLOWING);
        g_autoptr(Signal) file = signal_denoised(noisy, PV_DENOISE_SURVEYED);
        g_assert_cmpfloat(snr_db(speech, noisy->samples), <, 5);
        g_assert_cmpfloat(snr_between_db(speech, live, 1.5, 2.9), >, 25);
        g_assert_cmpfloat(snr_between_db(speech, file, 0, 0.5), >, 25);
        g_assert_cmpfloat(snr_db(speech, file->samples), >, 25);
    }
}

static void test_a_sample_of_it_does_as_well(void)
{
    g_autoptr(Signal) speech = signal_syllables(3, RATE_HZ, 1);
    g_autoptr(Signal) hum = hum_of(50, 3, RATE_HZ);
    g_autoptr(Signal) sample = hum_of(49.9, 2, RATE_HZ);
    g_autoptr(Signal) noisy = signal_sum(speech, hum);
    const PvDenoiserSettings settings = {.limit_db = 40, .noise_sample = signal_samples(sample)};
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(PvDenoiser) denoiser = denoiser_for(&settings, plans[p], noisy);
        g_autoptr(Signal) output = run_denoiser(denoiser, noisy, 4096);
        g_assert_cmpfloat(snr_between_db(speech, output, 0, 0.5), >, 7);
        g_assert_cmpfloat(snr_between_db(speech, output, 1.5, 2.9), >, 25);
    }
}

/* G1, A♯1 and B1, their octaves, and test tones that are harmonics of the mains. */
static void test_notes_nearby_are_not_hum(void)
{
    static const double notes_hz[] = {49, 58.27, 61.74, 98, 116.54, 123.47, 150, 200, 1000};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(notes_hz); i++) {
        g_autoptr(Signal) note = signal_new(32000, 1, RATE_HZ);
        signal_add_note(note, notes_hz[i / 2], 0.1, 0, 4);
        g_autoptr(Signal) noisy = signal_padded(note, 0);
        signal_add_noise(noisy, 1e-3, 1);
        g_autoptr(Signal) output = signal_denoised(noisy, plans[i % 2]);
        g_assert_cmpfloat(snr_db(note, output->samples), >, 25);
    }
}

static void test_a_bass_drum_is_not_hum(void)
{
    g_autoptr(Signal) drum = signal_tone(24000, RATE_HZ, 50, 0.5);
    for (size_t j = 0; j < drum->frames; j++)
        drum->samples[j] *= fmin((double)j / 200, 1) * exp(-1.2 * (double)j / RATE_HZ);
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(drum, plans[p]);
        g_assert_cmpfloat(snr_db(drum, output->samples), >, 25);
    }
}

static void test_notes_over_it_are_kept(void)
{
    static const double pairs_hz[][2] = {{50, 49}, {60, 58.27}, {60, 61.74}, {50, 1000}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(pairs_hz); i++) {
        g_autoptr(Signal) hum = hum_of(pairs_hz[i / 2][0], 6, RATE_HZ);
        g_autoptr(Signal) note = signal_new(hum->frames, 1, RATE_HZ);
        signal_add_note(note, pairs_hz[i / 2][1], 0.1, 2, 5);
        g_autoptr(Signal) noisy = signal_sum(note, hum);
        g_autoptr(Signal) output = signal_denoised(noisy, plans[i % 2]);
        g_assert_cmpfloat(snr_between_db(note, output, 2, 5), >, 20);
    }
}

static void test_none_is_added_once_it_stops(void)
{
    g_autoptr(Signal) hum = hum_of(50, 6, RATE_HZ);
    for (size_t j = hum->frames / 2; j < hum->frames; j++)
        hum->samples[j] = 0;
    signal_add_noise(hum, 3e-4, 2);
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(hum, plans[p]);
        const Signal after = signal_between(output, 3.6, 6);
        g_assert_cmpfloat(pv_samples_energy(signal_samples(&after)) / (double)after.frames, <,
                          3e-4 * 3e-4);
    }
}

static void test_it_is_found_again_after_a_gap(void)
{
    g_autoptr(Signal) speech = signal_syllables(9, RATE_HZ, 1);
    g_autoptr(Signal) hum = hum_of(60, 9, RATE_HZ);
    g_autoptr(Signal) noisy = signal_sum(speech, hum);
    for (size_t j = noisy->frames / 3; j < 2 * noisy->frames / 3; j++)
        noisy->samples[j] = 0;
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(noisy, plans[p]);
        g_assert_cmpfloat(snr_between_db(speech, output, 1.5, 2.9), >, 25);
        g_assert_cmpfloat(snr_between_db(speech, output, 7.5, 8.9), >, 25);
    }
}

static double power_left_db(PvDenoiser *denoiser, const Signal *hum)
{
    g_autoptr(Signal) output = run_denoiser(denoiser, hum, 4096);
    return decibels(pv_samples_energy(signal_samples(output)) /
                    pv_samples_energy(signal_samples(hum)));
}

static void test_the_limit_holds_for_it(void)
{
    g_autoptr(Signal) hum = hum_of(60, 3, RATE_HZ);
    g_autoptr(PvDenoiser) denoiser =
        denoiser_for(&(PvDenoiserSettings){.limit_db = 12}, PV_DENOISE_SURVEYED, hum);
    assert_near(power_left_db(denoiser, hum), -12, 0.2);
}

static void test_the_model_shows_it_and_a_correction_spares_it(void)
{
    g_autoptr(Signal) hum = hum_of(50, 3, RATE_HZ);
    g_autoptr(PvDenoiser) denoiser = denoiser_for(&defaults, PV_DENOISE_SURVEYED, hum);
    const PvSamples noise = pv_denoiser_noise(denoiser);
    double variance = 0;
    for (size_t k = 0; k < noise.count; k++)
        variance += noise.values[k] / (double)noise.count;
    assert_near(decibels(variance * (double)hum->frames / pv_samples_energy(signal_samples(hum))),
                0, 0.2);

    g_autofree double *nothing = g_new0(double, noise.count);
    pv_denoiser_correct_noise(denoiser, nothing);
    assert_near(pv_samples_energy(pv_denoiser_noise(denoiser)), 0, 0);
    g_autoptr(Signal) output = run_denoiser(denoiser, hum, 4096);
    g_assert_cmpfloat(snr_between_db(hum, output, 0.2, 3), >, 200);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/hum/it-leaves-speech-at-any-rate", test_it_leaves_speech_at_any_rate);
    g_test_add_func("/hum/a-sample-of-it-does-as-well", test_a_sample_of_it_does_as_well);
    g_test_add_func("/hum/notes-nearby-are-not-hum", test_notes_nearby_are_not_hum);
    g_test_add_func("/hum/a-bass-drum-is-not-hum", test_a_bass_drum_is_not_hum);
    g_test_add_func("/hum/notes-over-it-are-kept", test_notes_over_it_are_kept);
    g_test_add_func("/hum/none-is-added-once-it-stops", test_none_is_added_once_it_stops);
    g_test_add_func("/hum/it-is-found-again-after-a-gap", test_it_is_found_again_after_a_gap);
    g_test_add_func("/hum/the-limit-holds-for-it", test_the_limit_holds_for_it);
    g_test_add_func("/hum/the-model-shows-it-and-a-correction-spares-it",
                    test_the_model_shows_it_and_a_correction_spares_it);
    return test_finish();
}

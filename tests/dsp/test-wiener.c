#include "dsp/denoiser.h"
#include "dsp/fft.h"
#include "support/check.h"
#include "support/denoising.h"

#define RATE_HZ 48000.0
#define NOISE_RMS 0.02

static const PvDenoiserSettings defaults = {.limit_db = PV_REDUCTION_DEFAULT_DB};

static PvDenoiser *surveyed(const PvDenoiserSettings *settings, const Signal *noisy)
{
    return denoiser_for(settings, PV_DENOISE_SURVEYED, noisy);
}

static Signal *with_noise(const Signal *clean)
{
    Signal *noisy = signal_padded(clean, 0);
    signal_add_noise(noisy, NOISE_RMS, 7);
    return noisy;
}

static Signal *held_note(double fundamental_hz)
{
    Signal *note = signal_new(96000, 1, RATE_HZ);
    for (int harmonic = 1; harmonic <= 12; harmonic++)
        signal_add_tone(note, 0, fundamental_hz * harmonic, 0.1 / harmonic, harmonic);
    return note;
}

static void test_unit_gain_returns_the_input_at_any_block_size(void)
{
    static const size_t blocks[] = {1, 7, 256, 1000, 4096, 50000};
    static const double rates_hz[] = {220, 44100, 96000};
    for (size_t i = 0; i < 6 * G_N_ELEMENTS(blocks); i++) {
        g_autoptr(Signal) input = signal_noise(20000, rates_hz[i % 3], 0.3, (guint32)i);
        const PvDenoiserSettings settings = {.mode = (PvWienerMode)(i % 2), .limit_db = 0};
        g_autoptr(PvDenoiser) denoiser =
            pv_denoiser_new(&settings, PV_DENOISE_FOLLOWING, input->rate_hz);
        g_autoptr(Signal) output = run_denoiser(denoiser, input, blocks[i / 6]);
        for (size_t j = 0; j < input->frames; j++)
            assert_near(output->samples[j], input->samples[j], 1e-12);
    }
}

static void test_filtering_is_independent_of_block_size(void)
{
    g_autoptr(Signal) clean = held_note(220);
    g_autoptr(Signal) noisy = with_noise(clean);
    for (PvWienerMode mode = PV_WIENER_ADAPTIVE; mode <= PV_WIENER_STATIONARY; mode++) {
        const PvDenoiserSettings settings = {.mode = mode, .limit_db = 40};
        g_autoptr(PvDenoiser) first = pv_denoiser_new(&settings, PV_DENOISE_FOLLOWING, RATE_HZ);
        g_autoptr(PvDenoiser) second = pv_denoiser_new(&settings, PV_DENOISE_FOLLOWING, RATE_HZ);
        g_autoptr(Signal) whole = run_denoiser(first, noisy, noisy->frames);
        g_autoptr(Signal) cut = run_denoiser(second, noisy, 333);
        g_assert_cmpmem(cut->samples, cut->frames * sizeof(double), whole->samples,
                        whole->frames * sizeof(double));
        g_assert_cmpfloat(snr_db(clean, cut->samples), >, snr_db(clean, noisy->samples) + 4);
    }
}

/* A resonance in white noise. The least mean square error is the mean of SN/(S + N). */
static void test_error_is_near_the_theoretical_minimum(void)
{
    const double a1 = 2 * 0.97 * cos(0.3);
    const double a2 = -0.97 * 0.97;
    g_autoptr(Signal) clean = signal_noise(400000, RATE_HZ, 0.002, 1);
    for (size_t j = 2; j < clean->frames; j++)
        clean->samples[j] += a1 * clean->samples[j - 1] + a2 * clean->samples[j - 2];
    g_autoptr(Signal) noisy = with_noise(clean);

    const size_t size = pv_wiener_model_size(RATE_HZ);
    const size_t bins = pv_fft_bin_count(size);
    g_autofree double *noise = g_new(double, bins);
    g_autofree double *measured = g_new(double, bins);
    double least_error = 0;
    for (size_t k = 0; k < bins; k++) {
        const double complex z = cexp(-2 * G_PI * I * (double)k / (double)size);
        const double signal = 0.002 * 0.002 / pow(cabs(1 - a1 * z - a2 * z * z), 2);
        noise[k] = NOISE_RMS * NOISE_RMS;
        measured[k] = signal + noise[k];
        least_error += signal * noise[k] / measured[k] / (double)bins;
    }
    const double best_db =
        decibels(pv_samples_energy(signal_samples(clean)) / (double)clean->frames / least_error);

    g_autoptr(PvWiener) wiener = pv_wiener_new(PV_WIENER_STATIONARY, RATE_HZ);
    pv_wiener_set_model(wiener, (PvWienerModel){noise, measured, NULL});
    g_autoptr(Signal) known = signal_padded(noisy, pv_wiener_latency(wiener));
    pv_wiener_process(wiener, (PvTransfer){known->samples, known->samples, known->frames});
    const double known_db = snr_db(clean, known->samples + pv_wiener_latency(wiener));
    assert_near(known_db, best_db, 0.5);

    /* And so it is with both spectra measured. */
    g_autoptr(Signal) sample = signal_noise(96000, RATE_HZ, NOISE_RMS, 2);
    g_autoptr(PvDenoiser) denoiser = surveyed(
        &(PvDenoiserSettings){PV_WIENER_STATIONARY, 40, .noise_sample = signal_samples(sample)},
        noisy);
    g_autoptr(Signal) estimated = run_denoiser(denoiser, noisy, 4096);
    assert_near(snr_db(clean, estimated->samples), best_db, 0.5);
    g_test_message("above the minimum: %.2f dB known, %.2f dB measured", best_db - known_db,
                   best_db - snr_db(clean, estimated->samples));
}

static void test_held_note_is_not_taken_for_noise(void)
{
    static const double fundamentals_hz[] = {55, 110, 440, 1760};
    for (size_t i = 0; i < G_N_ELEMENTS(fundamentals_hz); i++) {
        g_autoptr(Signal) clean = held_note(fundamentals_hz[i]);
        g_autoptr(Signal) noisy = with_noise(clean);
        g_autoptr(PvDenoiser) denoiser = surveyed(&defaults, noisy);
        const PvSamples floor = pv_denoiser_noise(denoiser);
        for (size_t k = 0; k < floor.count; k++)
            assert_near(decibels(floor.values[k] / (NOISE_RMS * NOISE_RMS)), 0, k < 160 ? 6 : 2);

        g_autoptr(Signal) output = run_denoiser(denoiser, noisy, 4096);
        g_assert_cmpfloat(snr_db(clean, output->samples), >, snr_db(clean, noisy->samples) + 8);
    }
}

static void test_learned_noise_takes_out_a_hum(void)
{
    g_autoptr(Signal) clean = signal_tone(96000, RATE_HZ, 1000, 0.1);
    g_autoptr(Signal) noisy = with_noise(clean);
    g_autoptr(Signal) sample = signal_noise(96000, RATE_HZ, NOISE_RMS, 2);
    signal_add_tone(noisy, 0, 100, 0.1, 0);
    signal_add_tone(sample, 0, 100, 0.1, 1);

    PvDenoiserSettings settings = defaults;
    settings.noise_sample = signal_samples(sample);
    g_autoptr(PvDenoiser) denoiser = surveyed(&settings, noisy);
    g_autoptr(Signal) output = run_denoiser(denoiser, noisy, 4096);
    g_assert_cmpfloat(snr_db(clean, output->samples), >, 15);
}

/* Its leakage stands far above the other noise, and must not pass for signal. */
static void test_a_strong_hum_is_reduced_by_the_whole_limit(void)
{
    static const double frequencies_hz[] = {50, 60, 440, 1003};
    for (size_t i = 0; i < G_N_ELEMENTS(frequencies_hz); i++) {
        g_autoptr(Signal) hum = signal_noise(96000, RATE_HZ, 1e-4, 1);
        g_autoptr(Signal) sample = signal_noise(96000, RATE_HZ, 1e-4, 2);
        signal_add_tone(hum, 0, frequencies_hz[i], 0.1, 0);
        signal_add_tone(sample, 0, frequencies_hz[i], 0.1, 1);

        PvDenoiserSettings settings = defaults;
        settings.noise_sample = signal_samples(sample);
        g_autoptr(PvDenoiser) denoiser = surveyed(&settings, hum);
        g_autoptr(Signal) output = run_denoiser(denoiser, hum, 4096);
        assert_near(decibels(pv_samples_energy((PvSamples){output->samples + 24000, 48000}) /
                             pv_samples_energy((PvSamples){hum->samples + 24000, 48000})),
                    -settings.limit_db, 1);
    }
}

static void test_a_correction_replaces_the_model_until_it_ends(void)
{
    g_autoptr(Signal) tone = signal_tone(48000, RATE_HZ, 1000, 0.1);
    g_autoptr(Signal) sample = signal_noise(48000, RATE_HZ, 1e-4, 2);
    const size_t bins = pv_fft_bin_count(pv_wiener_model_size(RATE_HZ));
    g_autofree double *drawn = g_new(double, bins);
    for (size_t k = 0; k < bins; k++)
        drawn[k] = k > 100 && k < 300 ? 100 : (double)NAN;

    for (int i = 0; i < 4; i++) {
        PvDenoiserSettings settings = defaults;
        settings.noise_sample = i % 2 ? signal_samples(sample) : (PvSamples){0};
        g_autoptr(PvDenoiser) denoiser =
            i / 2 ? surveyed(&settings, tone)
                  : pv_denoiser_new(&settings, PV_DENOISE_FOLLOWING, RATE_HZ);
        pv_denoiser_correct_noise(denoiser, drawn);
        assert_near(pv_denoiser_noise(denoiser).values[200], 100, 0);
        assert_near(pv_denoiser_noise(denoiser).values[400], 0, 1e-7);
        g_autoptr(Signal) removed = run_denoiser(denoiser, tone, 4096);
        assert_near(snr_db(tone, removed->samples), 0, 0.2);

        pv_denoiser_correct_noise(denoiser, NULL);
        g_autoptr(Signal) kept = run_denoiser(denoiser, tone, 4096);
        g_assert_cmpfloat(snr_db(tone, kept->samples), >, 25);
    }
}

static void test_limit_bounds_the_reduction(void)
{
    g_autoptr(Signal) noise = signal_noise(96000, RATE_HZ, NOISE_RMS, 1);
    g_autoptr(PvDenoiser) denoiser = surveyed(&(PvDenoiserSettings){.limit_db = 10}, noise);
    g_autoptr(Signal) output = run_denoiser(denoiser, noise, 4096);
    assert_near(decibels(pv_samples_energy(signal_samples(output)) /
                         pv_samples_energy(signal_samples(noise))),
                -10, 0.3);
}

static void test_response_with_a_zero_is_taken_out_despite_noise(void)
{
    const PvSamples response = {
        (const double[]){0, 0, 0.25, 0.5, 0.25, 0, 0, 0, 0, 0, 0.15, 0.3, 0.15}, 13};
    g_autoptr(Signal) clean = held_note(440);
    g_autoptr(Signal) smeared = signal_convolve(clean, response);
    g_autoptr(Signal) noisy = with_noise(smeared);
    g_autoptr(PvInverse) inverse = pv_inverse_new(response, PV_INVERSE_FLOOR_DB, NULL);
    g_autoptr(PvDenoiser) denoiser = surveyed(
        &(PvDenoiserSettings){.limit_db = 40, .response = response, .inverse = inverse}, noisy);
    g_autoptr(Signal) output = run_denoiser(denoiser, noisy, 4096);
    g_assert_cmpfloat(snr_db(clean, noisy->samples), <, 5);
    g_assert_cmpfloat(snr_db(clean, output->samples), >, 15);
}

static void test_silence_and_invalid_samples_stay_finite(void)
{
    g_autoptr(Signal) input = signal_new(30000, 1, RATE_HZ);
    input->samples[10000] = NAN;
    input->samples[20000] = 1e200;
    for (int i = 0; i < 2; i++) {
        g_autoptr(PvDenoiser) denoiser =
            surveyed(&(PvDenoiserSettings){.mode = (PvWienerMode)i, .limit_db = 40}, input);
        g_autoptr(Signal) output = run_denoiser(denoiser, input, 4096);
        assert_near(pv_samples_energy(signal_samples(output)), 0, 0);
    }
}

static void test_automatic_floor_follows_rumble(void)
{
    g_autoptr(Signal) brown = signal_noise(192000, RATE_HZ, 0.001, 1);
    for (size_t j = 1; j < brown->frames; j++)
        brown->samples[j] += 0.999 * brown->samples[j - 1];
    g_autoptr(PvDenoiser) denoiser = surveyed(&defaults, brown);
    const PvSamples floor = pv_denoiser_noise(denoiser);
    for (size_t k = 3; k < floor.count; k++) {
        const double truth =
            1e-6 / pv_norm(1 - 0.999 * pv_phasor(G_PI * (double)k / (double)(floor.count - 1)));
        assert_near(decibels(floor.values[k] / truth), 0, 3);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/wiener/unit-gain-returns-the-input-at-any-block-size",
                    test_unit_gain_returns_the_input_at_any_block_size);
    g_test_add_func("/wiener/filtering-is-independent-of-block-size",
                    test_filtering_is_independent_of_block_size);
    g_test_add_func("/wiener/error-is-near-the-theoretical-minimum",
                    test_error_is_near_the_theoretical_minimum);
    g_test_add_func("/wiener/held-note-is-not-taken-for-noise",
                    test_held_note_is_not_taken_for_noise);
    g_test_add_func("/wiener/learned-noise-takes-out-a-hum", test_learned_noise_takes_out_a_hum);
    g_test_add_func("/wiener/a-strong-hum-is-reduced-by-the-whole-limit",
                    test_a_strong_hum_is_reduced_by_the_whole_limit);
    g_test_add_func("/wiener/a-correction-replaces-the-model-until-it-ends",
                    test_a_correction_replaces_the_model_until_it_ends);
    g_test_add_func("/wiener/limit-bounds-the-reduction", test_limit_bounds_the_reduction);
    g_test_add_func("/wiener/response-with-a-zero-is-taken-out-despite-noise",
                    test_response_with_a_zero_is_taken_out_despite_noise);
    g_test_add_func("/wiener/silence-and-invalid-samples-stay-finite",
                    test_silence_and_invalid_samples_stay_finite);
    g_test_add_func("/wiener/automatic-floor-follows-rumble", test_automatic_floor_follows_rumble);
    return test_finish();
}

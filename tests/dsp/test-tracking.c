/* The automatic noise model: what it follows, and what it must leave. */
#include "dsp/fft.h"
#include "dsp/settle.h"
#include "support/check.h"
#include "support/denoising.h"

#include <string.h>

#define RATE_HZ 8000.0

static const PvDenoisePlan plans[] = {PV_DENOISE_FOLLOWING, PV_DENOISE_SURVEYED};

static Signal *hiss(double duration_s, double rms)
{
    return signal_noise((size_t)(duration_s * RATE_HZ), RATE_HZ, rms, 3);
}

/* Under both plans, the SNR between two times rises by more than `least_db`. */
static void assert_gains(const Signal *clean, const Signal *noise, double from_s, double to_s,
                         double least_db)
{
    g_autoptr(Signal) noisy = signal_sum(clean, noise);
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(noisy, plans[p]);
        const double gain_db = snr_between_db(clean, output, from_s, to_s) -
                               snr_between_db(clean, noisy, from_s, to_s);
        g_test_message("%.1f dB gained", gain_db);
        g_assert_cmpfloat(gain_db, >, least_db);
    }
}

static double power_left_db(const Signal *input, const Signal *output, double from_s, double to_s)
{
    const Signal before = signal_between(input, from_s, to_s);
    const Signal after = signal_between(output, from_s, to_s);
    return decibels(pv_samples_energy(signal_samples(&after)) /
                    pv_samples_energy(signal_samples(&before)));
}

/* Exponential powers with a mean of 1, of which up to two thirds are drowned in sound. */
static void test_settling_finds_the_mean_under_sound(void)
{
    enum {
        ROWS = 60,
        COLUMNS = 200
    };
    static double powers[ROWS][COLUMNS];
    const double *rows[ROWS];
    double values[COLUMNS];
    for (size_t c = 0; c < COLUMNS; c++)
        values[c] = 1;
    PvColumns columns = pv_columns_make(COLUMNS, values, 3);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t loud = 0; loud <= 40; loud += 20) {
        for (size_t r = 0; r < ROWS; r++) {
            rows[r] = powers[r];
            for (size_t c = 0; c < COLUMNS; c++)
                powers[r][c] = -log(1 - g_rand_double(random)) + (r < loud ? 100 : 0);
        }
        pv_settle(&columns, rows, ROWS, values);
        double mean = 0;
        for (size_t c = 0; c < COLUMNS; c++)
            mean += values[c] / COLUMNS;
        assert_near(decibels(mean), 0, 1);
    }
    pv_columns_clear(&columns);
}

static void test_the_level_of_the_input_makes_no_difference(void)
{
    g_autoptr(Signal) speech = signal_syllables(2, RATE_HZ, 1);
    signal_add_noise(speech, 0.02, 1);
    g_autoptr(Signal) expected = signal_denoised(speech, PV_DENOISE_SURVEYED);
    for (int power = -12; power <= 24; power += 12) {
        g_autoptr(Signal) scaled = signal_padded(speech, 0);
        for (size_t j = 0; j < scaled->frames; j++)
            scaled->samples[j] *= pow(10, power);
        g_autoptr(Signal) output = signal_denoised(scaled, PV_DENOISE_SURVEYED);
        for (size_t j = 0; j < output->frames; j++)
            assert_near(output->samples[j] / pow(10, power), expected->samples[j], 1e-9);
    }
}

static void test_rising_noise_is_followed(void)
{
    g_autoptr(Signal) noise = hiss(8, 0.005);
    for (size_t j = 0; j < noise->frames; j++)
        noise->samples[j] *= pow(10, (double)j / (double)noise->frames);
    g_autoptr(Signal) speech = signal_syllables(8, RATE_HZ, 1);
    assert_gains(speech, noise, 6, 8, 6);
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(noise, plans[p]);
        g_assert_cmpfloat(power_left_db(noise, output, 6, 8), <, -12);
    }
}

/* As in a quiet room. The model must lie on the hiss, even while speech covers it. */
static void test_faint_hiss_leaves_the_pauses(void)
{
    g_autoptr(Signal) speech = signal_syllables(9, RATE_HZ, 5);
    memset(signal_between(speech, 3, 4).samples, 0, (size_t)RATE_HZ * sizeof(double));
    for (int snr = 15; snr <= 45; snr += 10) {
        const double rms = 0.05 * pow(10, -snr / 20.0);
        g_autoptr(Signal) noise = hiss(9, rms);
        g_autoptr(Signal) noisy = signal_sum(speech, noise);
        for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
            g_autoptr(PvDenoiser) denoiser =
                denoiser_for(&(PvDenoiserSettings){.limit_db = 40}, plans[p], noisy);
            g_autoptr(Signal) output = run_denoiser(denoiser, noisy, 4096);
            g_assert_cmpfloat(power_left_db(noise, output, 3.2, 3.8), <, -25);
            const PvSamples model = pv_denoiser_noise(denoiser);
            assert_near(decibels(model.values[model.count / 4] / (rms * rms)), 0, 3);
        }
    }
}

/* Two poles at 40 Hz: it falls twice as fast as brown noise. */
static void test_steep_rumble_is_taken_from_speech_and_from_a_note(void)
{
    g_autoptr(Signal) rumble = hiss(5, 3e-4);
    for (size_t j = 2; j < rumble->frames; j++)
        rumble->samples[j] +=
            2 * 0.97 * rumble->samples[j - 1] - 0.97 * 0.97 * rumble->samples[j - 2];
    g_autoptr(Signal) speech = signal_syllables(5, RATE_HZ, 1);
    g_autoptr(Signal) note = signal_new(rumble->frames, 1, RATE_HZ);
    signal_add_note(note, 330, 0.06, 0, 5);
    assert_gains(speech, rumble, 1, 5, 12);
    assert_gains(note, rumble, 1, 5, 12);
}

/* The fan's tones stay out through the twenty-five seconds after the speech. */
static void test_a_fan_behind_speech_is_taken_out(void)
{
    g_autoptr(Signal) fan = hiss(30, 0.006);
    for (size_t j = 0; j < fan->frames; j++) {
        const double time_s = (double)j / RATE_HZ;
        const double phase = 2 * G_PI * 87 * time_s + 0.8 * sin(2 * time_s);
        fan->samples[j] += 0.03 * sin(phase) + 0.015 * sin(3 * phase) + 0.01 * sin(17 * phase);
    }
    g_autoptr(Signal) words = signal_syllables(5, RATE_HZ, 2);
    g_autoptr(Signal) speech = signal_padded(words, fan->frames - words->frames);
    g_autoptr(Signal) noisy = signal_sum(speech, fan);
    for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
        g_autoptr(Signal) output = signal_denoised(noisy, plans[p]);
        g_assert_cmpfloat(snr_between_db(speech, output, 2.5, 5), >,
                          snr_between_db(speech, noisy, 2.5, 5) + 6);
        g_assert_cmpfloat(power_left_db(noisy, output, 28, 30), <, -15);
    }
}

static void test_a_note_held_throughout_is_kept(void)
{
    static const double notes_hz[] = {55, 220};
    g_autoptr(Signal) noise = hiss(25, 0.03);
    for (size_t i = 0; i < G_N_ELEMENTS(notes_hz); i++) {
        g_autoptr(Signal) note = signal_new(noise->frames, 1, RATE_HZ);
        signal_add_note(note, notes_hz[i], 0.1, 0, 25);
        assert_gains(note, noise, 22, 25, 3);
    }
}

static void test_a_note_held_behind_speech_is_kept(void)
{
    g_autoptr(Signal) noise = hiss(16, 0.02);
    g_autoptr(Signal) sound = signal_syllables(16, RATE_HZ, 3);
    signal_add_note(sound, 293.7, 0.04, 3, 15);
    assert_gains(sound, noise, 12, 15, 2);
}

/* Bursts of noise: one that rings for seconds, and a beat whose strokes run into each other. */
/* It is about as strong as the hiss, so taking it for a machine would undo all that is gained. */
static void test_a_drone_in_white_noise_is_kept(void)
{
    g_autoptr(Signal) music = signal_syllables(9, RATE_HZ, 2);
    g_autoptr(Signal) noise = hiss(9, 0.03);
    signal_add_tone(music, 0, 147, 0.04, 0);
    assert_gains(music, noise, 4, 9, 6);
}

static void test_an_offset_is_taken_from_a_held_note(void)
{
    g_autoptr(Signal) note = hiss(3, 0);
    g_autoptr(Signal) offset = hiss(3, 0.0005);
    signal_add_note(note, 220, 0.1, 0, 3);
    signal_add_tone(offset, 0, 0, 0.05, 0);
    assert_gains(note, offset, 1, 2.8, 20);
}

static void test_a_cymbal_and_drums_stay_clean(void)
{
    static const struct {
        double period_s;
        double decay_s;
    } cases[] = {{6, 1.5}, {0.3, 0.12}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Signal) drums = hiss(6, 0.2);
        for (size_t j = 0; j < drums->frames; j++)
            drums->samples[j] *=
                exp(-fmod((double)j / RATE_HZ, cases[i].period_s) / cases[i].decay_s);
        g_autoptr(Signal) output = signal_denoised(drums, PV_DENOISE_SURVEYED);
        g_test_message("%.1f dB", snr_db(drums, output->samples));
        g_assert_cmpfloat(snr_db(drums, output->samples), >, 25);
    }
}

static void test_clean_recordings_stay_clean(void)
{
    static const char *const folders[] = {"speech", "notes", "melody"};
    for (size_t i = 0; i < G_N_ELEMENTS(folders) && outside_data(folders[i]); i++) {
        g_autoptr(GPtrArray) paths = list_folder(outside_data(folders[i]));
        for (size_t n = 0; n < paths->len; n++) {
            if (g_str_has_suffix(paths->pdata[n], ".csv"))
                continue;
            g_autoptr(Signal) file = signal_load(paths->pdata[n]);
            for (size_t j = 0; j < file->frames; j++)
                file->samples[j] = file->samples[j * file->channels];
            const Signal clean = signal_between(file, 0, 30);
            g_autoptr(Signal) output = signal_denoised(&clean, PV_DENOISE_SURVEYED);
            g_test_message("%s: %.1f dB", (char *)paths->pdata[n], snr_db(&clean, output->samples));
            g_assert_cmpfloat(snr_db(&clean, output->samples), >, 25);
        }
    }
}

static void test_band_limited_hiss_falls_up_to_its_edge(void)
{
    enum {
        COUNT = 131072,
        BAND_BINS = 256 /* 94 Hz */
    };
    static const double edges_hz[] = {22050, 20000, 8000, 3400, 1500};
    g_autoptr(PvFft) fft = pv_fft_new_invertible(COUNT);
    g_autoptr(Signal) noise = signal_noise(COUNT, 48000, 0.05, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(edges_hz); i++) {
        const size_t edge = (size_t)(edges_hz[i] / 48000 * COUNT);
        memcpy(pv_fft_samples(fft), noise->samples, COUNT * sizeof(double));
        pv_fft_forward(fft);
        double before = 0;
        for (size_t k = 0; k < pv_fft_bin_count(COUNT); k++) {
            before += k < edge && k >= edge - BAND_BINS ? pv_norm(pv_fft_bins(fft)[k]) : 0;
            pv_fft_bins(fft)[k] *= k < edge ? 1.0 / COUNT : 1e-4 / COUNT;
        }
        pv_fft_inverse(fft);
        memcpy(noise->samples, pv_fft_samples(fft), COUNT * sizeof(double));

        for (size_t p = 0; p < G_N_ELEMENTS(plans); p++) {
            g_autoptr(Signal) output = signal_denoised(noise, plans[p]);
            const size_t first = plans[p] == PV_DENOISE_FOLLOWING ? COUNT / 4 : 0;
            for (size_t j = 0; j < COUNT; j++)
                pv_fft_samples(fft)[j] = j < first ? 0 : output->samples[j];
            pv_fft_forward(fft);
            double after = 0;
            for (size_t k = edge - BAND_BINS; k < edge; k++)
                after += pv_norm(pv_fft_bins(fft)[k]) * COUNT / (double)(COUNT - first);
            g_test_message("%.0f Hz: %.1f dB", edges_hz[i], decibels(after / before));
            g_assert_cmpfloat(decibels(after / before), <, -15);
            g_assert_cmpfloat(power_left_db(noise, output, 0.7, 2.7), <, -15);
        }
    }
}

static void test_digital_silence_does_not_shift_the_model(void)
{
    g_autoptr(Signal) noise = hiss(20, 0.02);
    for (size_t j = 0; j < noise->frames; j++)
        noise->samples[j] *= j < 40000 ? 0 : j < 100000 ? 0.01 : 1;
    g_autoptr(Signal) output = signal_denoised(noise, PV_DENOISE_SURVEYED);
    g_assert_cmpfloat(power_left_db(noise, output, 5.5, 12), <, -15);
    g_assert_cmpfloat(power_left_db(noise, output, 13.5, 20), <, -15);
}

/* Long enough to pass the opening that a survey holds back, and with hum, a fan and a swell. */
static void test_the_output_is_the_same_however_the_stream_is_cut(void)
{
    g_autoptr(Signal) noisy = signal_syllables(7, RATE_HZ, 4);
    signal_add_noise(noisy, 0.01, 1);
    signal_add_note(noisy, 50.1, 0.04, 0, 7);
    signal_add_tone(noisy, 0, 730, 0.02, 0);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(plans); i++) {
        const PvDenoisePlan plan = plans[i % 2];
        const PvDenoiserSettings settings = {.mode = (PvWienerMode)(i / 2), .limit_db = 40};
        g_autoptr(PvDenoiser) first = denoiser_for(&settings, plan, noisy);
        g_autoptr(PvDenoiser) second = pv_denoiser_new(&settings, plan, RATE_HZ);
        if (pv_denoiser_needs_survey(second)) {
            for (size_t j = 0; j < noisy->frames; j += 100)
                pv_denoiser_survey(second, (PvSamples){noisy->samples + j, 100});
            pv_denoiser_end_survey(second);
        }
        g_autoptr(Signal) whole = run_denoiser(first, noisy, 2 * noisy->frames);
        g_autoptr(Signal) cut = run_denoiser(second, noisy, 37);
        g_assert_cmpmem(cut->samples, cut->frames * sizeof(double), whole->samples,
                        whole->frames * sizeof(double));
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/tracking/settling-finds-the-mean-under-sound",
                    test_settling_finds_the_mean_under_sound);
    g_test_add_func("/tracking/the-level-of-the-input-makes-no-difference",
                    test_the_level_of_the_input_makes_no_difference);
    g_test_add_func("/tracking/rising-noise-is-followed", test_rising_noise_is_followed);
    g_test_add_func("/tracking/faint-hiss-leaves-the-pauses", test_faint_hiss_leaves_the_pauses);
    g_test_add_func("/tracking/steep-rumble-is-taken-from-speech-and-from-a-note",
                    test_steep_rumble_is_taken_from_speech_and_from_a_note);
    g_test_add_func("/tracking/a-fan-behind-speech-is-taken-out",
                    test_a_fan_behind_speech_is_taken_out);
    g_test_add_func("/tracking/a-note-held-throughout-is-kept",
                    test_a_note_held_throughout_is_kept);
    g_test_add_func("/tracking/a-note-held-behind-speech-is-kept",
                    test_a_note_held_behind_speech_is_kept);
    g_test_add_func("/tracking/a-drone-in-white-noise-is-kept",
                    test_a_drone_in_white_noise_is_kept);
    g_test_add_func("/tracking/an-offset-is-taken-from-a-held-note",
                    test_an_offset_is_taken_from_a_held_note);
    g_test_add_func("/tracking/a-cymbal-and-drums-stay-clean", test_a_cymbal_and_drums_stay_clean);
    g_test_add_func("/tracking/clean-recordings-stay-clean", test_clean_recordings_stay_clean);
    g_test_add_func("/tracking/band-limited-hiss-falls-up-to-its-edge",
                    test_band_limited_hiss_falls_up_to_its_edge);
    g_test_add_func("/tracking/digital-silence-does-not-shift-the-model",
                    test_digital_silence_does_not_shift_the_model);
    g_test_add_func("/tracking/the-output-is-the-same-however-the-stream-is-cut",
                    test_the_output_is_the_same_however_the_stream_is_cut);
    return test_finish();
}

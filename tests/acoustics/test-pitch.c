#include "acoustics/melody.h"
#include "acoustics/note.h"
#include "measurements/pitch/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

/* Harmonics from `first` up, falling by 6 dB an octave, each `stretch` cents sharper than the last.
 */
static Signal *harmonic_tone(double seconds, double rate_hz, double frequency_hz, int first,
                             double stretch)
{
    Signal *tone = signal_new((size_t)(seconds * rate_hz), 1, rate_hz);
    for (int h = first; h <= 8 && h * frequency_hz < 0.45 * rate_hz; h++)
        signal_add_tone(tone, 0, h * frequency_hz * exp2(stretch * (h - 1) / 1200), 0.2 / h, h * h);
    return tone;
}

static PvResult *track(const Signal *signal)
{
    return signal_analyze(signal, pv_pitch_analyzer_new(first_channel(), PV_PITCH_WHOLE), 4096);
}

/* What the tuner shows at that time. */
static double needle_hz(const PvResult *result, double time_s)
{
    const PvPitchResult *pitch = pv_pitch_result(result);
    size_t count = 0;
    while (count < pitch->count && pitch->points[count].time_s <= time_s + 1e-9)
        count++;
    return pv_melody_steady_hz(pitch->points, count);
}

static void test_steady_tones_within_a_tenth_of_a_cent(void)
{
    static const double rates_hz[] = {44100, 48000, 96000};
    double worst = 0;
    for (int i = 0; i <= 23; i++) {
        const double frequency_hz = 27.5 * pow(4500 / 27.5, i / 23.0);
        for (int first = 1; first <= 2; first++) {
            g_autoptr(Signal) tone = harmonic_tone(0.8, rates_hz[i % 3], frequency_hz, first, 0);
            g_autoptr(PvResult) result = track(tone);
            const double sustained =
                pv_cents_between(frequency_hz, pv_pitch_result(result)->frequency_hz);
            const double shown = pv_cents_between(frequency_hz, needle_hz(result, 0.8));
            assert_near(sustained, 0, 0.1);
            assert_near(shown, 0, 0.1);
            worst = fmax(worst, fmax(fabs(sustained), fabs(shown)));
        }
    }
    g_test_message("worst %.2g cents", worst);
}

static void test_noise_and_silence_have_none(void)
{
    for (guint32 colour = 0; colour < 4; colour++) {
        /* Silence, white noise, and two ever darker ones. */
        g_autoptr(Signal) noise = signal_noise(144000, 48000, colour == 0 ? 0 : 0.01, colour);
        for (size_t j = 1; colour >= 2 && j < noise->frames; j++)
            noise->samples[j] += (colour == 2 ? 0.9 : 0.998) * noise->samples[j - 1];
        g_autoptr(PvResult) result = track(noise);
        const PvPitchResult *pitch = pv_pitch_result(result);
        g_assert_cmpuint(pitch->count, >, 290);
        for (size_t i = 0; i < pitch->count; i++)
            g_assert_true(isnan(pitch->points[i].frequency_hz));
        g_assert_true(isnan(pitch->frequency_hz));
    }
}

/* After silence, and after a note a fourth above or a semitone below. */
static void test_right_note_within_150_ms_from_e2_up(void)
{
    for (int key = 40; key <= 103; key += key < 46 ? 1 : 3) {
        const double hz = pv_tuning_frequency_hz((PvTuning){0}, key);
        const double before[] = {0, hz * 4 / 3, hz / exp2(1 / 12.0)};
        for (size_t i = 0; i < G_N_ELEMENTS(before); i++) {
            g_autoptr(Signal) note = harmonic_tone(0.7, 48000, hz, 1, 0);
            g_autoptr(Signal) earlier = harmonic_tone(0.403, 48000, before[i], i == 0 ? 9 : 1, 0);
            memcpy(note->samples, earlier->samples, earlier->frames * sizeof(double));
            signal_add_noise(note, 0.001, (guint32)key);
            g_autoptr(PvResult) result = track(note);
            for (int ms = 150; ms < 290; ms += 10)
                assert_near(pv_cents_between(hz, needle_hz(result, 0.403 + ms / 1000.0)), 0, 49);
        }
    }
}

static void test_needle_is_steadier_than_a_vibrato(void)
{
    g_autoptr(Signal) voice = signal_new(96000, 1, 48000);
    double phase = 0;
    for (size_t j = 0; j < voice->frames; j++) {
        phase +=
            2 * G_PI * 330 * exp2(40 / 1200.0 * sin(2 * G_PI * 5.5 * (double)j / 48000)) / 48000;
        voice->samples[j] = 0.3 * sin(phase) + 0.2 * sin(2 * phase) + 0.1 * sin(3 * phase);
    }
    g_autoptr(PvResult) result = track(voice);
    const PvPitchResult *pitch = pv_pitch_result(result);
    double swing = 0;
    for (size_t i = 100; i < pitch->count; i++) {
        swing = fmax(swing, pv_cents_between(330, pitch->points[i].frequency_hz));
        assert_near(pv_cents_between(330, pv_melody_steady_hz(pitch->points, i)), 0, 8);
    }
    assert_near(swing, 40, 6);
}

static void test_partials_have_their_levels_and_deviations(void)
{
    g_autoptr(Signal) string = harmonic_tone(1, 48000, 220, 1, 1.5);
    g_autoptr(PvResult) result = track(string);
    const PvPartial *partials = pv_pitch_result(result)->partials;
    for (int h = 1; h <= 8; h++) {
        assert_near(partials[h - 1].level_dbfs, 20 * log10(0.2 / h), 0.05);
        assert_near(partials[h - 1].cents - partials[0].cents, 1.5 * (h - 1), 0.05);
    }
    g_assert_true(isnan(partials[8].level_dbfs));
}

static void test_blocks_do_not_matter(void)
{
    g_autoptr(Signal) tone = harmonic_tone(0.6, 44100, 61, 1, 0);
    signal_add_noise(tone, 0.01, 1);
    g_autoptr(PvResult) whole = track(tone);
    g_autoptr(PvResult) cut =
        signal_analyze(tone, pv_pitch_analyzer_new(first_channel(), PV_PITCH_WHOLE), 37);
    g_assert_cmpmem(
        pv_pitch_result(whole)->points, (int)(pv_pitch_result(whole)->count * sizeof(PvPitchPoint)),
        pv_pitch_result(cut)->points, (int)(pv_pitch_result(cut)->count * sizeof(PvPitchPoint)));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/pitch/steady-tones-within-a-tenth-of-a-cent",
                    test_steady_tones_within_a_tenth_of_a_cent);
    g_test_add_func("/pitch/noise-and-silence-have-none", test_noise_and_silence_have_none);
    g_test_add_func("/pitch/right-note-within-150-ms-from-e2-up",
                    test_right_note_within_150_ms_from_e2_up);
    g_test_add_func("/pitch/needle-is-steadier-than-a-vibrato",
                    test_needle_is_steadier_than_a_vibrato);
    g_test_add_func("/pitch/partials-have-their-levels-and-deviations",
                    test_partials_have_their_levels_and_deviations);
    g_test_add_func("/pitch/blocks-do-not-matter", test_blocks_do_not_matter);
    return test_finish();
}

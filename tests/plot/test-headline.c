#include "measurements/spectrum/readings.h"
#include "support/check.h"
#include "support/signals.h"

static const PvViewport everything = {{PV_SCALE_LOG, 20, 20000}, {PV_SCALE_LINEAR, -140, 0}};

/* As a screen reader gets it, or empty. */
static char *headline_of(const char *path, PvViewport viewport)
{
    g_autoptr(PvResult) result = file_spectrum(path, pv_welch_settings_default());
    g_autoptr(PvSpectrumTraces) traces = pv_spectrum_traces_new(result, (PvSpectrumStyle){0});
    PvReading reading;
    return pv_spectrum_headline(traces, viewport, &reading) ? pv_reading_text(&reading)
                                                            : g_strdup("");
}

/* Multiples of 220 Hz with those amplitudes, over hiss. */
static void assert_headline(const double amplitudes[static 5], PvViewport viewport,
                            const char *expected)
{
    g_autoptr(Signal) sound = signal_noise(48000, 48000, 1e-4, 1);
    for (int i = 0; i < 5; i++)
        signal_add_tone(sound, 0, 220 * (i + 1), amplitudes[i], i);
    g_autofree char *text = headline_of(signal_save(sound, "note.wav", WAV_FLOAT), viewport);
    if (!g_pattern_match_simple(expected, text))
        g_assert_cmpstr(text, ==, expected);
}

static void test_numbers_say_what_they_are_of(void)
{
    assert_headline((double[5]){0, 0.1}, everything, "A4 +0¢, 440.00 Hz, −20.0 dBFS");
    assert_headline((double[5]){0.1, 0.05, 0.02}, everything, "A3 +0¢, 220.00 Hz, −20.0 dBFS");
    const double weak_root[] = {0.01, 0.1, 0.05, 0.03, 0.03};
    assert_headline(weak_root, everything, "A3 +0¢, fundamental, 220.00 Hz, −40.0 dBFS");
    assert_headline((double[5]){0, 0.1, 0.1, 0.1, 0.1}, everything,
                    "A3 *¢, 2??.?? Hz, no fundamental");
    assert_headline(weak_root, (PvViewport){{PV_SCALE_LOG, 600, 700}, everything.level},
                    "strongest peak, 660.00 Hz, −26.0 dBFS");
}

static void test_recorded_notes_are_named(void)
{
    static const char *const notes[][2] = {
        {"doublebass-A1.wav", "A1 "}, {"flute-A4.wav", "A4 "}, {"guitar-E2.mp3", "E2 "},
        {"guitar-G3.mp3", "G3 "},     {"piano-A0.mp3", "A0 "}, {"piano-C4.mp3", "C4 "},
        {"piano-C8.mp3", "C♯8 "}, /* its string sounds at 4434 Hz */
        {"soprano-E4.wav", "E4 "},    {"violin-B3.wav", "B3 "}};
    const char *folder = outside_data("notes");
    for (size_t i = 0; folder && i < G_N_ELEMENTS(notes); i++) {
        g_autofree char *path = g_build_filename(folder, notes[i][0], NULL);
        g_autofree char *text = headline_of(path, everything);
        if (!g_str_has_prefix(text, notes[i][1]))
            g_assert_cmpstr(text, ==, notes[i][1]);
    }
}

static void assert_no_note(const char *path)
{
    g_autofree char *text = headline_of(path, everything);
    if (text[0])
        assert_contains(text, "strongest peak");
}

static void test_noise_has_no_note(void)
{
    for (guint32 seed = 0; seed < 12; seed++) {
        /* White, and then ever more coloured by a resonance at 700 Hz. */
        g_autoptr(Signal) noise = signal_noise(24000, 48000, 1e-3, seed);
        const double radius = 1 - pow(0.65, seed);
        for (size_t j = 2; j < noise->frames; j++)
            noise->samples[j] += 2 * radius * cos(2 * G_PI * 700 / 48000) * noise->samples[j - 1] -
                                 radius * radius * noise->samples[j - 2];
        assert_no_note(signal_save(noise, "noise.wav", WAV_FLOAT));
    }
}

static void test_recorded_noise_has_no_note(void)
{
    if (!outside_data("noise"))
        return;
    assert_no_note(outside_data("noise/dishes.flac"));
    assert_no_note(outside_data("noise/exercise-bike.flac"));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/headline/numbers-say-what-they-are-of", test_numbers_say_what_they_are_of);
    g_test_add_func("/headline/recorded-notes-are-named", test_recorded_notes_are_named);
    g_test_add_func("/headline/noise-has-no-note", test_noise_has_no_note);
    g_test_add_func("/headline/recorded-noise-has-no-note", test_recorded_noise_has_no_note);
    return test_finish();
}

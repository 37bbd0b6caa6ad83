#include "acoustics/note.h"
#include "acoustics/peaks.h"
#include "support/check.h"
#include "support/signals.h"

enum {
    MOST = 12
};

static size_t find(const Signal *signal, PvWelchSettings settings, PvPeak *peaks)
{
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(signal, settings);
    g_autoptr(GArray) bins = pv_find_peak_bins(spectrum, PV_PEAKS_PROMINENT);
    return pv_strongest_peaks(spectrum, bins, (PvPeakSearch){MOST, 0, INFINITY}, peaks);
}

static void assert_peak(PvPeak peak, double frequency_hz, double hz_within, double level_dbfs,
                        double db_within)
{
    assert_near(peak.frequency_hz, frequency_hz, hz_within);
    assert_near(peak.level_dbfs, level_dbfs, db_within);
}

static void test_tone_midway_between_bins(void)
{
    const double frequency_hz = 100.5 * 44100 / 4096;
    g_autoptr(Signal) tone = signal_tone(44100, 44100, frequency_hz, 0.8);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(tone, welch_settings(4096, "hann", 50), peaks), ==, 1);
    assert_peak(peaks[0], frequency_hz, 0.05, -1.94, 0.02);
}

static void test_one_tone_is_one_peak_in_every_window(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 20 * PV_WINDOW_KIND_COUNT; trial++) {
        const size_t size = (size_t)g_rand_int_range(random, 1000, 6000);
        const double bin_hz = 48000.0 / (double)size;
        const double bin = g_rand_double_range(random, 0.15, 0.35) * (double)size;
        const double frequency_hz = bin_hz * (trial % 4 == 0 ? round(2 * bin) / 2 : bin);
        g_autoptr(Signal) tone = signal_tone(6 * size, 48000, frequency_hz, 0.1);
        const char *window = pv_window_kind_name((PvWindowKind)(trial % PV_WINDOW_KIND_COUNT));

        PvPeak peaks[MOST];
        g_assert_cmpuint(find(tone, welch_settings(size, window, 50), peaks), ==, 1);
        assert_peak(peaks[0], frequency_hz, 0.004 * bin_hz, -20, 0.02);
    }
}

static void test_weak_tone_beside_a_full_scale_one(void)
{
    static const double distances_hz[] = {-80, 70, 100, 1000};
    for (size_t i = 0; i < G_N_ELEMENTS(distances_hz); i++) {
        g_autoptr(Signal) tones = signal_tone(48000, 48000, 1000, 1);
        signal_add_tone(tones, 0, 1000 + distances_hz[i], 1e-7, 1);
        PvPeak peaks[MOST];
        g_assert_cmpuint(find(tones, welch_settings(8192, "kaiser:24", 50), peaks), ==, 2);
        assert_peak(peaks[0], 1000, 0.01, 0, 0.01);
        assert_peak(peaks[1], 1000 + distances_hz[i], 0.05, -140, 0.05);
    }
}

static void test_weak_tone_on_the_flank_of_a_strong_one(void)
{
    g_autoptr(Signal) tones = signal_tone(48000, 48000, 1000, 0.5);
    signal_add_tone(tones, 0, 1040, 0.5e-3, 0);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(tones, welch_settings(8192, "kaiser:20", 50), peaks), ==, 2);
    assert_peak(peaks[1], 1040, 0.05, -66.02, 0.05);
}

static void test_tone_under_the_leakage_bound_but_in_the_clear(void)
{
    g_autoptr(Signal) tones = signal_tone(4800, 48000, 1000, 1);
    signal_add_tone(tones, 0, 1500, 1e-4, 0);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(tones, welch_settings(4800, "square", 0), peaks), ==, 2);
    assert_peak(peaks[1], 1500, 0.01, -80, 0.01);
}

static void test_order_follows_corrected_levels(void)
{
    /* The stronger tone lies between bins, and so has the lower bin. */
    g_autoptr(Signal) tones = signal_tone(9600, 48000, 1000, 0.45);
    signal_add_tone(tones, 0, 2005, 0.5, 0);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(tones, welch_settings(4800, "hann", 50), peaks), ==, 2);
    assert_near(peaks[0].frequency_hz, 2005, 0.01);
}

static void test_dc_and_nyquist(void)
{
    g_autoptr(Signal) ends = signal_tone(16384, 48000, 0, 0.1);
    signal_add_tone(ends, 0, 24000, 0.05, 0);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(ends, welch_settings(4096, "hann", 50), peaks), ==, 2);
    assert_peak(peaks[0], 0, 0, -20, 1e-9);
    assert_peak(peaks[1], 24000, 0, -26.0206, 1e-4);
}

static void test_zero_padded_and_tiny_spectra(void)
{
    PvPeak peaks[MOST];
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        g_autoptr(Signal) tone = signal_tone(700, 48000, 10234.5, 0.1);
        g_assert_cmpuint(find(tone, welch_settings(8192, pv_window_kind_name(kind), 50), peaks), ==,
                         1);
        assert_peak(peaks[0], 10234.5, 0.5, -20, 0.03);
    }
    g_autoptr(Signal) tone = signal_tone(4800, 48000, 12700, 0.1);
    g_assert_cmpuint(find(tone, welch_settings(16, "hann", 50), peaks), ==, 1);
    assert_peak(peaks[0], 12700, 5, -20, 0.02);
}

static void test_noise_and_silence_have_no_peaks(void)
{
    PvPeak peaks[MOST];
    for (guint32 seed = 0; seed < 6; seed++) {
        g_autoptr(Signal) noise = signal_noise(8192U << seed, 48000, 0.1, seed);
        g_assert_cmpuint(find(noise, welch_settings(8192, "hann", 50), peaks), ==, 0);
    }
    g_autoptr(Signal) silence = signal_new(10000, 1, 48000);
    g_assert_cmpuint(find(silence, welch_settings(8192, "hann", 50), peaks), ==, 0);
}

static void test_crowded_harmonics_in_noise(void)
{
    g_autoptr(Signal) note = signal_noise(96000, 48000, 0.001, 1);
    for (int harmonic = 1; harmonic <= 60; harmonic++)
        signal_add_tone(note, 0, 41.2 * harmonic, 0.1 / harmonic, harmonic);
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(note, welch_settings(8192, "hann", 50), peaks), ==, MOST);
    for (int i = 0; i < MOST; i++)
        assert_peak(peaks[i], 41.2 * (i + 1), 0.05, -20 - 20 * log10(i + 1), 0.05);
}

static void test_notes(void)
{
    static const struct {
        double frequency_hz;
        const char *name;
        double cents;
    } notes[] = {{440, "A4", 0},      {261.6256, "C4", 0}, {277.1826, "C#4", 0}, {27.5, "A0", 0},
                 {1000, "B5", 21.31}, {255, "C4", -44.41}, {8.1758, "C-1", 0}};
    PvNote note;
    for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
        g_assert_true(pv_note_nearest(notes[i].frequency_hz, &note));
        g_assert_cmpstr(note.name, ==, notes[i].name);
        assert_near(note.cents, notes[i].cents, 0.01);
    }
    g_assert_false(pv_note_nearest(0, &note));
    g_assert_false(pv_note_nearest(5, &note));
}

static void test_drifting_tone_at_a_large_size(void)
{
    g_autoptr(Signal) drift = signal_noise(262144, 48000, 1e-4, 1);
    for (size_t j = 0; j < drift->frames; j++) {
        const double t = (double)j / 48000;
        drift->samples[j] += 0.5 * sin(2 * G_PI * (980 * t + 3.6 * t * t));
    }
    PvPeak peaks[MOST];
    g_assert_cmpuint(find(drift, welch_settings(262144, "hann", 50), peaks), ==, 1);
    assert_near(peaks[0].frequency_hz, 999.7, 1);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/peaks/tone-midway-between-bins", test_tone_midway_between_bins);
    g_test_add_func("/peaks/one-tone-is-one-peak-in-every-window",
                    test_one_tone_is_one_peak_in_every_window);
    g_test_add_func("/peaks/weak-tone-beside-a-full-scale-one",
                    test_weak_tone_beside_a_full_scale_one);
    g_test_add_func("/peaks/weak-tone-on-the-flank-of-a-strong-one",
                    test_weak_tone_on_the_flank_of_a_strong_one);
    g_test_add_func("/peaks/tone-under-the-leakage-bound-but-in-the-clear",
                    test_tone_under_the_leakage_bound_but_in_the_clear);
    g_test_add_func("/peaks/order-follows-corrected-levels", test_order_follows_corrected_levels);
    g_test_add_func("/peaks/dc-and-nyquist", test_dc_and_nyquist);
    g_test_add_func("/peaks/zero-padded-and-tiny-spectra", test_zero_padded_and_tiny_spectra);
    g_test_add_func("/peaks/noise-and-silence-have-no-peaks", test_noise_and_silence_have_no_peaks);
    g_test_add_func("/peaks/crowded-harmonics-in-noise", test_crowded_harmonics_in_noise);
    g_test_add_func("/peaks/notes", test_notes);
    g_test_add_func("/peaks/drifting-tone-at-a-large-size", test_drifting_tone_at_a_large_size);
    return test_finish();
}

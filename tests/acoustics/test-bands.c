/* The filter bank, with its halved rates, against the class 1 limits of IEC 61260-1. */
#include "measurements/bands/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#include <complex.h>

#define G_OCTAVE 1.9952623149688795 /* 10^0.3 */

/* The attenuation of an octave band at G^±x times its centre. */
static const struct {
    double x;
    double least_db;
    double most_db;
} limits[] = {{0, -0.4, 0.4},      {0.125, -0.4, 0.5}, {0.25, -0.4, 0.7},
              {0.375, -0.4, 1.4},  {0.5, 1.2, 5.3},    {1, 16.6, HUGE_VAL},
              {2, 40.5, HUGE_VAL}, {3, 60, HUGE_VAL},  {4, 70, HUGE_VAL}};

/* A cosine and a sine go through a bank each. Their powers add up to a constant. */
static double attenuation_db(PvBand band, double rate_hz, double hz)
{
    g_autoptr(GArray) bands = g_array_new(FALSE, FALSE, sizeof band);
    g_array_append_val(bands, band);
    PvBank *banks[] = {pv_bank_new(bands, rate_hz, 256), pv_bank_new(bands, rate_hz, 256)};
    const double fade_frames = 3 * rate_hz / (band.high_hz - band.low_hz) + 256;
    const double complex turn = cexp(2 * G_PI * I * hz / rate_hz);
    double complex phasor = 1;
    for (size_t at = 0; isnan(pv_bank_level(banks[0], 0).leq_dbfs); at += 256) {
        double parts[2][256];
        for (size_t j = 0; j < 256; j++, phasor *= turn) {
            const double u = MIN((double)(at + j) / fade_frames, 1);
            parts[0][j] = creal(phasor) * u * u * (3 - 2 * u);
            parts[1][j] = cimag(phasor) * u * u * (3 - 2 * u);
        }
        for (size_t i = 0; i < 2; i++)
            pv_bank_push(banks[i], (PvSamples){parts[i], 256}, (double)at > 2.5 * fade_frames);
    }
    double power = 0;
    for (size_t i = 0; i < 2; i++) {
        power += pow(10, pv_bank_level(banks[i], 0).leq_dbfs / 10) / 2;
        pv_bank_free(banks[i]);
    }
    return -decibels(power);
}

/* The least distance from a limit, at the breakpoints on both sides. */
static double margin_db(PvBand band, unsigned fraction, double rate_hz)
{
    double least_db = HUGE_VAL;
    for (size_t i = 1; i < 2 * G_N_ELEMENTS(limits); i++) {
        const double ratio = 1 + (pow(G_OCTAVE, limits[i / 2].x) - 1) *
                                     (pow(G_OCTAVE, 0.5 / fraction) - 1) / (sqrt(G_OCTAVE) - 1);
        const double hz = band.centre_hz * (i % 2 ? ratio : 1 / ratio);
        if (hz >= rate_hz / 2)
            continue;
        const double db = attenuation_db(band, rate_hz, hz);
        const double margin = MIN(db - limits[i / 2].least_db, limits[i / 2].most_db - db);
        if (!(margin > 0))
            g_error("%g Hz band at a rate of %g: %g dB at %g Hz", band.nominal_hz, rate_hz, db, hz);
        least_db = fmin(least_db, margin);
    }
    return least_db;
}

static void check_class_1(unsigned fraction, double rate_hz, double lowest_hz, size_t count)
{
    g_autoptr(GArray) bands = pv_bands_between(fraction, lowest_hz, 20000, rate_hz);
    g_assert_cmpuint(bands->len, ==, count);
    double least_db = HUGE_VAL;
    for (guint i = 0; i < bands->len; i++)
        least_db = fmin(least_db, margin_db(g_array_index(bands, PvBand, i), fraction, rate_hz));
    g_test_message("figure 1/%u octave at %g Hz: margin %.3f dB", fraction, rate_hz, least_db);
}

static void test_class_1(void)
{
    check_class_1(1, 44100, 20, 9);
    check_class_1(1, 48000, 20, 10);
    check_class_1(1, 96000, 20, 10);
    check_class_1(3, 44100, 20, 30);
    check_class_1(3, 48000, 20, 31);
    check_class_1(3, 96000, 20, 31);
}

/* Lower bands would only repeat the filters above. At 45 kHz the top band all but meets Nyquist. */
static void test_class_1_at_other_rates_and_widths(void)
{
    check_class_1(1, 8000, 20, 7);
    check_class_1(3, 8000, 20, 23);
    check_class_1(1, 192000, 125, 8);
    check_class_1(3, 192000, 200, 21);
    check_class_1(1, 45000, 4000, 3);
    check_class_1(3, 45000, 10000, 4);
    check_class_1(6, 48000, 1000, 26);
    check_class_1(24, 48000, 5000, 50);
}

/* Tones that each halving would fold onto the band's centre. */
static void test_aliases(void)
{
    g_autoptr(GArray) bands = pv_bands_between(3, 20, 20000, 48000);
    double least_db = HUGE_VAL;
    for (guint i = 0; i < bands->len; i++) {
        const PvBand band = g_array_index(bands, PvBand, i);
        for (int rate_hz = 24000; rate_hz > fmax(4 * band.centre_hz, 700); rate_hz /= 2) {
            const double db = attenuation_db(band, 48000, rate_hz - band.centre_hz);
            g_assert_cmpfloat(db, >, 70);
            least_db = fmin(least_db, db);
        }
    }
    g_test_message("figure aliases: %.1f dB down", least_db);
}

static void test_names(void)
{
    const double names_hz[] = {20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160};
    g_autoptr(GArray) bands = pv_bands_between(3, 20, 20000, 48000);
    for (guint i = 0; i < bands->len; i++) {
        const PvBand band = g_array_index(bands, PvBand, i);
        assert_near(band.nominal_hz, names_hz[i % 10] * pow(10, floor(i / 10.0)), 0);
        assert_near(band.centre_hz, pow(10, (13 + i) / 10.0), 1e-9);
    }
    g_autoptr(GArray) halves = pv_bands_between(2, 1000, 1500, 48000);
    assert_near(g_array_index(halves, PvBand, 0).low_hz, 1000, 1e-9);
    assert_near(g_array_index(halves, PvBand, 0).nominal_hz, 1190, 0);
}

static PvResult *analyze(const Signal *signal, unsigned fraction, size_t block_frames)
{
    const PvBandsSettings settings = {first_channel(), PV_WEIGHTING_Z, fraction};
    return signal_analyze(signal, pv_bands_analyzer_new(settings), block_frames);
}

/* An impulse has a flat spectrum, so each band gets the share that an ideal one would. */
static void test_noise_bandwidth(void)
{
    g_autoptr(Signal) click = signal_new(192000, 1, 48000);
    click->samples[24000] = 0.5;
    for (unsigned fraction = 1; fraction <= 3; fraction += 2) {
        g_autoptr(PvResult) result = analyze(click, fraction, 1000);
        const PvBandsResult *bands = pv_bands_result(result);
        assert_near(bands->leq_db, decibels(2 * 0.25 / 192000), 1e-9);
        double worst_db = 0;
        for (const PvBandReading *at = bands->bands; at < bands->bands + bands->count; at++) {
            const double error_db =
                at->leq_db - bands->leq_db - decibels((at->band.high_hz - at->band.low_hz) / 24000);
            assert_near(error_db, 0, 0.1);
            worst_db = fmax(worst_db, fabs(error_db));
        }
        g_test_message("figure noise bandwidth of 1/%u octave: %.3f dB", fraction, worst_db);
    }
}

/* Of a tone at the centre of a band, which lasts that many reciprocals of its width. */
static double tone_error_db(unsigned fraction, guint index, double cycles, double phase)
{
    g_autoptr(GArray) bands = pv_bands_between(fraction, 20, 20000, 2000);
    const PvBand band = g_array_index(bands, PvBand, index);
    g_autoptr(Signal) tone =
        signal_new((size_t)ceil(2000 * cycles / (band.high_hz - band.low_hz)), 1, 2000);
    signal_add_tone(tone, 0, band.centre_hz, 0.1, phase);
    g_autoptr(PvResult) result = analyze(tone, fraction, 1000);
    const double level_db = pv_bands_result(result)->bands[index].leq_db;
    if (isnan(level_db))
        assert_contains(remark_cause(result, "too-short-for-bands"), "too short");
    return level_db + 20;
}

/* The start of a short sound weighs on the lowest bands, by less than the manual's 5/BT dB. */
static void test_short_tones_in_narrow_bands(void)
{
    const unsigned fractions[] = {1, 3, 12, 24};
    for (size_t f = 0; f < G_N_ELEMENTS(fractions); f++) {
        double worst_db = 0;
        for (guint i = 0; i <= 2 * fractions[f]; i += 1 + fractions[f] / 4) {
            g_assert_true(isnan(tone_error_db(fractions[f], i, 2.5, 0)));
            for (int phase = 0; phase < 3; phase++) {
                const double error_db = tone_error_db(fractions[f], i, 3, 0.8 * phase);
                assert_near(error_db, 0, 5.0 / 3);
                assert_near(tone_error_db(fractions[f], i, 12, 0.8 * phase), 0, 5.0 / 12);
                worst_db = fmax(worst_db, fabs(error_db));
            }
        }
        g_test_message("figure shortest tone in 1/%u octave: %.2f dB", fractions[f], worst_db);
    }
}

/* A trimmed recording starts with its attack. The lead-in must not add sound to that. */
static void test_blow_at_the_start(void)
{
    const double pitches_hz[] = {50, 1000};
    for (size_t p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
        g_autoptr(Signal) blow = signal_new(32000, 1, 16000);
        for (size_t j = 0; j < blow->frames; j++) {
            const double cycles = pitches_hz[p] * (double)j / blow->rate_hz;
            blow->samples[j] = exp(-0.3 * cycles) * sin(2 * G_PI * cycles);
        }
        g_autoptr(PvResult) result = analyze(blow, 3, 1000);
        double power = 0;
        for (size_t i = 0; i < pv_bands_result(result)->count; i++)
            power += pow(10, pv_bands_result(result)->bands[i].leq_db / 10);
        assert_near(decibels(power), pv_bands_result(result)->leq_db, 0.2);
    }
}

static void test_blocks_do_not_matter(void)
{
    g_autoptr(Signal) noise = signal_noise(32000, 44100, 0.1, 1);
    g_autoptr(PvResult) whole = analyze(noise, 3, PV_BLOCK_FRAMES_MAX);
    const size_t sizes[] = {1, 37, 1024};
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++) {
        g_autoptr(PvResult) cut = analyze(noise, 3, sizes[s]);
        for (size_t i = 0; i < pv_bands_result(whole)->count; i++) {
            const PvBandReading expected = pv_bands_result(whole)->bands[i];
            assert_near(pv_bands_result(cut)->bands[i].leq_db, expected.leq_db, 1e-9);
            assert_near(pv_bands_result(cut)->bands[i].fast_max_db, expected.fast_max_db, 1e-9);
        }
    }
}

static void test_silence(void)
{
    g_autoptr(Signal) silence = signal_new(8000, 1, 8000);
    g_autoptr(PvResult) result = analyze(silence, 3, 1000);
    assert_contains(remark_cause(result, "digital-silence"), "digital silence");
    for (size_t i = 0; i < pv_bands_result(result)->count; i++)
        g_assert_false(isfinite(pv_bands_result(result)->bands[i].leq_db));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/bands/short-tones-in-narrow-bands", test_short_tones_in_narrow_bands);
    g_test_add_func("/bands/blow-at-the-start", test_blow_at_the_start);
    g_test_add_func("/bands/names", test_names);
    g_test_add_func("/bands/blocks-do-not-matter", test_blocks_do_not_matter);
    g_test_add_func("/bands/silence", test_silence);
    g_test_add_func("/bands/aliases", test_aliases);
    g_test_add_func("/bands/class-1", test_class_1);
    g_test_add_func("/bands/noise-bandwidth", test_noise_bandwidth);
    g_test_add_func("/bands/class-1-at-other-rates-and-widths",
                    test_class_1_at_other_rates_and_widths);
    return test_finish();
}

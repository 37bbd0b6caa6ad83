/* THD, THD+N and SINAD of tones whose harmonics and noise are known. */
#include "measurements/distortion/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#define AUDIO_BAND PV_DISTORTION_REQUEST_DEFAULT

static PvResult *measure(const Signal *signal, PvDistortionRequest request)
{
    const PvDistortionSettings settings = {first_channel(), request, 0, {.mode = PV_AVERAGE_ALL}};
    return signal_analyze(signal, pv_distortion_analyzer_new(settings), 1000);
}

static const PvDistortion *figures(const PvResult *result)
{
    return &pv_distortion_result(result)->distortion;
}

static PvHarmonic harmonic(const PvResult *result, guint number)
{
    g_assert_cmpuint(number, <=, figures(result)->harmonics->len);
    return g_array_index(figures(result)->harmonics, PvHarmonic, number - 1);
}

/* Amplitudes of 0.6 and 0.8 times 10⁻⁵, over a DC offset and the noise of 24-bit dither. */
static void test_a_thousandth_of_a_percent(void)
{
    const struct {
        double rate_hz;
        double tone_hz;
        double duration_s;
    } cases[] = {{48000, 997.3, 2},   {48000, 1000.12207, 2}, {44100, 20.4, 2},
                 {96000, 6123.45, 2}, {8000, 440.1, 1.5},     {192000, 1234.5, 1},
                 {48000, 997.3, 0.1}};
    double worst = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const double hz = cases[i].tone_hz;
        g_autoptr(Signal) tone = signal_tone((size_t)(cases[i].duration_s * cases[i].rate_hz),
                                             cases[i].rate_hz, hz, 0.5);
        signal_add_tone(tone, 0, 0, 0.01, 0);
        signal_add_tone(tone, 0, 2 * hz, 0.3e-5, 1);
        signal_add_tone(tone, 0, 3 * hz, 0.4e-5, 2);
        signal_add_noise(tone, 0x1p-24, 1);
        g_autoptr(PvResult) result = measure(tone, AUDIO_BAND);
        g_assert_cmpuint(result->remarks.count, ==, 0);
        assert_near(figures(result)->thd, 1e-5, 0.02e-5);
        assert_near(figures(result)->thdn, 1e-5, 0.02e-5);
        assert_near(harmonic(result, 1).frequency_hz, hz, 1e-4);
        assert_near(harmonic(result, 1).level_dbfs, decibels(0.25), 1e-4);
        assert_near(harmonic(result, 3).level_dbfs, 2 * decibels(0.4e-5), 0.05);
        worst = fmax(worst, fabs(figures(result)->thd / 1e-5 - 1));
    }
    g_test_message("figure THD of 0.001%%: within %.3f%% of its value", 100 * worst);
}

static void test_own_floor(void)
{
    const double tones_hz[] = {20, 100.1, 997.3, 1000.12207, 7777.7, 19999};
    double worst_db = -HUGE_VAL;
    for (size_t i = 0; i < G_N_ELEMENTS(tones_hz); i++) {
        g_autoptr(Signal) tone = signal_tone(80000, 48000, tones_hz[i], 0.9);
        g_autoptr(PvResult) result = measure(tone, AUDIO_BAND);
        g_assert_cmpfloat(2 * decibels(figures(result)->thdn), <, -140);
        worst_db = fmax(worst_db, 2 * decibels(figures(result)->thdn));
    }
    g_test_message("figure own THD+N: %.1f dB", worst_db);
}

static void test_sinad_follows_the_bandwidth(void)
{
    g_autoptr(Signal) tone = signal_tone(192000, 48000, 997.3, 0.5);
    signal_add_noise(tone, 1e-3, 2);
    const double highs_hz[] = {20000, 10000};
    for (size_t i = 0; i < G_N_ELEMENTS(highs_hz); i++) {
        g_autoptr(PvResult) result = measure(tone, (PvDistortionRequest){20, highs_hz[i], 0});
        const double ratio = 0.125 / (1e-6 * (highs_hz[i] - 20) / 24000);
        assert_near(figures(result)->sinad_db, decibels(1 + ratio), 0.1);
        assert_near(2 * decibels(figures(result)->thdn), -decibels(ratio), 0.1);
        g_test_message("figure SINAD: %+.3f dB", figures(result)->sinad_db - decibels(1 + ratio));
    }
}

static void test_noise_seldom_passes_for_a_harmonic(void)
{
    const size_t lengths[] = {8192, 32768};
    for (size_t n = 0; n < G_N_ELEMENTS(lengths); n++) {
        unsigned places = 0;
        unsigned found = 0;
        for (guint32 seed = 0; seed < 20; seed++) {
            g_autoptr(Signal) tone = signal_tone(lengths[n], 8000, 80.3, 0.5);
            signal_add_noise(tone, 1e-4, seed);
            g_autoptr(PvResult) result = measure(tone, AUDIO_BAND);
            const unsigned before = found;
            for (guint h = 2; h <= figures(result)->harmonics->len; h++, places++)
                found += !isnan(harmonic(result, h).level_dbfs);
            g_assert_cmpint(figures(result)->thd_is_bound, ==, found == before);
        }
        g_test_message("figure false harmonics in %zu samples: %u of %u", lengths[n], found,
                       places);
        g_assert_cmpfloat(found, <, 0.005 * places);
    }
}

/* The second harmonic is under the band, the third and fifth on its edges, the sixth above it. */
static void test_bandwidth_decides_which_harmonics_count(void)
{
    g_autoptr(Signal) tone = signal_tone(16000, 16000, 1000, 0.5);
    for (int h = 2; h <= 6; h++)
        signal_add_tone(tone, 0, 1000 * h, 0.005, h);
    g_autoptr(PvResult) result = measure(tone, (PvDistortionRequest){3000, 5000, 1000});
    assert_near(figures(result)->thd, 0.01 * sqrt(3), 1e-8);
    assert_near(figures(result)->thdn, 0.01 * sqrt(3), 1e-8);
}

static void assert_no_figures(const Signal *signal, PvDistortionRequest request, const char *reason)
{
    g_autoptr(PvResult) result = measure(signal, request);
    g_assert_nonnull(figures(result)->refusal);
    assert_contains(remark_cause(result, "no-tone"), reason);
    g_assert_true(isnan(figures(result)->thd) && isnan(figures(result)->sinad_db));
}

static void test_refusals(void)
{
    g_autoptr(Signal) silence = signal_new(48000, 1, 48000);
    g_autoptr(Signal) noise = signal_noise(48000, 48000, 0.1, 3);
    g_autoptr(Signal) above = signal_tone(96000, 48000, 21000, 0.5);
    g_autoptr(Signal) below = signal_tone(96000, 48000, 15, 0.5);
    g_autoptr(Signal) brief = signal_tone(4800, 48000, 150, 0.5);
    g_autoptr(Signal) highest = signal_tone(8000, 8000, 3995, 0.5);
    assert_no_figures(silence, AUDIO_BAND, "no tone");
    assert_no_figures(noise, AUDIO_BAND, "out of the noise");
    assert_no_figures(noise, (PvDistortionRequest){20, 20000, 1000}, "out of the noise");
    assert_no_figures(above, AUDIO_BAND, "outside the bandwidth");
    assert_no_figures(below, AUDIO_BAND, "outside the bandwidth");
    assert_no_figures(brief, AUDIO_BAND, "too low");
    assert_no_figures(highest, AUDIO_BAND, "half the sample rate");

    g_autoptr(PvResult) result = measure(above, (PvDistortionRequest){20, 22000, 0});
    assert_contains(remark_cause(result, "no-harmonic"), "no THD");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/distortion/a-thousandth-of-a-percent", test_a_thousandth_of_a_percent);
    g_test_add_func("/distortion/own-floor", test_own_floor);
    g_test_add_func("/distortion/sinad-follows-the-bandwidth", test_sinad_follows_the_bandwidth);
    g_test_add_func("/distortion/bandwidth-decides-which-harmonics-count",
                    test_bandwidth_decides_which_harmonics_count);
    g_test_add_func("/distortion/refusals", test_refusals);
    g_test_add_func("/distortion/noise-seldom-passes-for-a-harmonic",
                    test_noise_seldom_passes_for_a_harmonic);
    return test_finish();
}

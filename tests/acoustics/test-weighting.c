/* Frequency and time weightings against the analogue ones of IEC 61672-1. */
#include "measurements/level/report.h"
#include "support/check.h"
#include "support/signals.h"

#include <complex.h>

static double unscaled_db(PvWeighting weighting, double hz)
{
    const double complex s = I * hz;
    const double complex c = s * s / cpow((s + 20.598997) * (s + 12194.217), 2);
    const double complex a = c * s * s / ((s + 107.65265) * (s + 737.86223));
    return 20 * log10(cabs(weighting == PV_WEIGHTING_A ? a : c));
}

static double analogue_db(PvWeighting weighting, double hz)
{
    return unscaled_db(weighting, hz) - unscaled_db(weighting, 1000);
}

static Signal *impulse_response(PvWeighting weighting, double rate_hz)
{
    Signal *response = signal_new((size_t)rate_hz / 4, 1, rate_hz);
    response->samples[0] = 1;
    PvWeightingFilter *filter = pv_weighting_filter_new(weighting, rate_hz, response->frames);
    pv_weighting_filter_process(filter, response->samples, response->frames);
    pv_weighting_filter_free(filter);
    return response;
}

/* By the direct sum. */
static double gain_db(const Signal *response, double hz)
{
    const double complex delay = cexp(-2 * G_PI * I * hz / response->rate_hz);
    double complex sum = 0;
    for (size_t j = response->frames; j > 0; j--)
        sum = sum * delay + response->samples[j - 1];
    return 20 * log10(cabs(sum));
}

/* Over both curves, in twelfths of an octave from 10 Hz. */
static double worst_error_db(double rate_hz, double highest_hz)
{
    double worst_db = 0;
    for (PvWeighting weighting = PV_WEIGHTING_A; weighting <= PV_WEIGHTING_C; weighting++) {
        g_autoptr(Signal) response = impulse_response(weighting, rate_hz);
        for (int step = 0; step <= 133; step++) {
            const double hz = fmin(10 * pow(10, step / 40.0), highest_hz);
            const double error_db = gain_db(response, hz) - analogue_db(weighting, hz);
            assert_near(error_db, 0, 0.2);
            worst_db = fmax(worst_db, fabs(error_db));
        }
    }
    return worst_db;
}

static void test_curves(void)
{
    const double rates_hz[] = {44100, 48000, 96000};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); i++)
        g_test_message("figure weighting at %g Hz: %.4f dB to 16 kHz, %.4f dB to 20 kHz",
                       rates_hz[i], worst_error_db(rates_hz[i], 16000),
                       worst_error_db(rates_hz[i], 20000));
}

static void test_other_rates(void)
{
    const double rates_hz[] = {8000, 11025, 22050, 32000, 192000, 384000};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); i++)
        g_test_message("figure weighting at %g Hz: %.4f dB", rates_hz[i],
                       worst_error_db(rates_hz[i], fmin(20000, 0.45 * rates_hz[i])));
}

static PvLevels levels_of(const Signal *signal, PvWeighting weighting)
{
    const PvLevelSettings settings = {first_channel(), weighting, 1, PV_ROWS_ALL};
    g_autoptr(PvResult) result = signal_analyze(signal, pv_level_analyzer_new(settings), 1000);
    return pv_levels_of(pv_level_result(result), pv_level_result(result)->total);
}

/* The tone starts at its crest: a click that would swamp 10 Hz under A, but for the lead-in. */
static void test_meter_reads_the_published_table(void)
{
    const struct {
        int tenths; /* of a decade from 1 kHz */
        double a_db;
        double c_db;
    } table[] = {{-20, -70.4, -14.3}, {-17, -50.5, -6.2}, {-15, -39.4, -3.0}, {-10, -19.1, -0.3},
                 {0, 0, 0},           {6, 1.0, -0.8},     {9, -1.1, -3.0},    {10, -2.5, -4.4},
                 {11, -4.3, -6.2},    {12, -6.6, -8.5},   {13, -9.3, -11.2}};
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++) {
        g_autoptr(Signal) tone =
            signal_tone(48000, 48000, 1000 * pow(10, table[i].tenths / 10.0), 0.1);
        assert_near(levels_of(tone, PV_WEIGHTING_A).leq_db, table[i].a_db - 20, 0.1);
        assert_near(levels_of(tone, PV_WEIGHTING_C).leq_db, table[i].c_db - 20, 0.1);
        assert_near(levels_of(tone, PV_WEIGHTING_Z).leq_db, -20, 0.05);
    }
}

static double burst_error_db(double rate_hz, PvWeighting weighting, double length_s)
{
    g_autoptr(Signal) burst = signal_new((size_t)((length_s + 0.1) * rate_hz), 1, rate_hz);
    for (size_t j = 0; (double)j < length_s * rate_hz; j++)
        burst->samples[1000 + j] = sin(2 * G_PI * 4000 * (double)j / rate_hz);
    const PvLevels levels = levels_of(burst, weighting);
    const double steady_db = weighting == PV_WEIGHTING_Z ? 0 : analogue_db(weighting, 4000);
    const double errors_db[] = {levels.fast_max_db - decibels(1 - exp(-length_s / 0.125)),
                                levels.slow_max_db - decibels(1 - exp(-length_s)),
                                levels.exposure_db - decibels(length_s)};
    double worst_db = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(errors_db); i++) {
        assert_near(errors_db[i], steady_db, 0.2);
        worst_db = fmax(worst_db, fabs(errors_db[i] - steady_db));
    }
    return worst_db;
}

static void test_tone_bursts(void)
{
    const double rates_hz[] = {44100, 48000, 96000};
    const double lengths_s[] = {1, 0.2, 0.02, 0.002, 0.00025};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths_s); i++) {
        double worst_db = 0;
        for (size_t r = 0; r < G_N_ELEMENTS(rates_hz); r++)
            for (PvWeighting weighting = PV_WEIGHTING_A; weighting <= PV_WEIGHTING_Z; weighting++)
                worst_db = fmax(worst_db, burst_error_db(rates_hz[r], weighting, lengths_s[i]));
        g_test_message("figure burst of %g s: %.3f dB", lengths_s[i], worst_db);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/weighting/curves", test_curves);
    g_test_add_func("/weighting/other-rates", test_other_rates);
    g_test_add_func("/weighting/meter-reads-the-published-table",
                    test_meter_reads_the_published_table);
    g_test_add_func("/weighting/tone-bursts", test_tone_bursts);
    return test_finish();
}

/* The sound level meter against closed forms. */
#include "measurements/level/report.h"
#include "support/check.h"
#include "support/signals.h"

static PvAnalyzer *meter(PvWeighting weighting, double interval_s, PvRowKeeping keeping)
{
    return pv_level_analyzer_new(
        (PvLevelSettings){first_channel(), weighting, interval_s, keeping});
}

static PvResult *measure(const Signal *signal, double interval_s)
{
    return signal_analyze(signal, meter(PV_WEIGHTING_Z, interval_s, PV_ROWS_ALL), 1000);
}

/* With a microphone whose response rises by 6 dB, so that the correcting filter is in use. */
static PvAnalyzer *corrected(PvAnalyzer *analyzer)
{
    g_autoptr(PvResponse) response = pv_response_new(
        "", PV_UNIT_RELATIVE, "", (PvPoints){2, (double[]){100, 10000}, (double[]){-3, 3}, NULL});
    g_autoptr(GPtrArray) calibrations = pv_calibration_array_new();
    g_ptr_array_add(calibrations, pv_calibration_new(NULL, 0, PV_SENSITIVITY_UNKNOWN, response));
    return pv_analyzer_calibrate(analyzer, calibrations);
}

static void test_steady_tone(void)
{
    const double rates_hz[] = {8000, 44100, 192000};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(Signal) tone = signal_tone((size_t)(2.5 * rates_hz[i]), rates_hz[i], 1000, 0.1);
        g_autoptr(PvResult) result = measure(tone, 1);
        const PvLevelResult *level = pv_level_result(result);
        const PvLevels levels = pv_levels_of(level, level->total);
        assert_near(levels.leq_db, -20, 1e-9);
        assert_near(levels.peak_db, -20, 1e-9);
        assert_near(levels.exposure_db, -20 + decibels(2.5), 1e-9);
        assert_near(levels.fast_max_db, -20, 0.01);
        assert_near(levels.slow_max_db, -20 + decibels(1 - exp(-2.5)), 0.01);
        assert_near(level->l90_dbfs, -20, 0.02);
        g_assert_cmpfloat(level->l10_dbfs, <=, levels.fast_max_db);
        g_assert_cmpuint(level->base.remarks.count, ==, 0);
        g_assert_cmpuint(level->row_count, ==, 3);
        assert_near(level->rows[2].tally.frames, rates_hz[i] / 2, 0);
    }
}

/* The level rises evenly from −60 to −20 dBFS, so its percentiles lie on that line. */
static void test_rising_level(void)
{
    const double duration_s = 40;
    const double growth = G_LN10 / 10; /* of power, per second */
    g_autoptr(Signal) tone = signal_tone(320000, 8000, 1000, 0.001);
    for (size_t j = 0; j < tone->frames; j++)
        tone->samples[j] *= exp(growth / 2 * (double)j / 8000);
    g_autoptr(PvResult) result = measure(tone, 10);
    const PvLevelResult *level = pv_level_result(result);

    const double settling_s = 5 * 0.125;
    const double lowest_db = -60 + settling_s - decibels(1 + growth * 0.125); /* Fast lags */
    const double errors_db[] = {level->l10_dbfs - lowest_db - 0.9 * (duration_s - settling_s),
                                level->l50_dbfs - lowest_db - 0.5 * (duration_s - settling_s),
                                level->l90_dbfs - lowest_db - 0.1 * (duration_s - settling_s)};
    for (size_t i = 0; i < G_N_ELEMENTS(errors_db); i++)
        assert_near(errors_db[i], 0, 0.02);
    g_test_message("figure L10, L50, L90: %.3f, %.3f, %.3f dB", errors_db[0], errors_db[1],
                   errors_db[2]);
    assert_near(pv_levels_of(level, level->total).exposure_db,
                -60 + decibels(expm1(growth * duration_s) / growth), 0.001);
    g_assert_cmpuint(level->row_count, ==, 4);
    for (size_t i = 0; i < level->row_count; i++)
        assert_near(pv_levels_of(level, level->rows[i].tally).leq_db,
                    -60 + 10 * (double)i + decibels(9 / (10 * growth)), 0.001);
}

static void test_blocks_do_not_matter(void)
{
    g_autoptr(Signal) noise = signal_noise(40000, 44100, 0.1, 1);
    g_autoptr(PvResult) whole = signal_analyze(
        noise, corrected(meter(PV_WEIGHTING_A, 0.033, PV_ROWS_ALL)), PV_BLOCK_FRAMES_MAX);
    const PvLevelResult *expected = pv_level_result(whole);
    g_assert_cmpuint(expected->total.frames, ==, noise->frames);
    const size_t sizes[] = {1, 37, 1024};
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++) {
        g_autoptr(PvResult) cut =
            signal_analyze(noise, corrected(meter(PV_WEIGHTING_A, 0.033, PV_ROWS_ALL)), sizes[s]);
        const PvLevelResult *level = pv_level_result(cut);
        assert_near(level->l50_dbfs, expected->l50_dbfs, 0);
        g_assert_cmpuint(level->row_count, ==, expected->row_count);
        for (size_t i = 0; i < level->row_count; i++) {
            assert_near(level->rows[i].tally.energy, expected->rows[i].tally.energy, 1e-10);
            assert_near(level->rows[i].tally.fast_max, expected->rows[i].tally.fast_max, 1e-15);
            assert_near(level->rows[i].tally.peak, expected->rows[i].tally.peak, 1e-15);
        }
    }
}

static void test_merged_rows_are_those_of_the_longer_interval(void)
{
    g_autoptr(Signal) noise = signal_noise(600000, 11025, 0.1, 2);
    g_autoptr(PvResult) merged =
        signal_analyze(noise, meter(PV_WEIGHTING_Z, 0.01, PV_ROWS_MERGED), 1000);
    g_autoptr(PvResult) direct = measure(noise, 0.04);
    const PvLevelResult *level = pv_level_result(merged);
    assert_near(level->settings.interval_s, 0.04, 1e-15);
    g_assert_cmpuint(level->row_count, ==, pv_level_result(direct)->row_count);
    for (size_t i = 0; i < level->row_count; i++)
        assert_near(level->rows[i].tally.energy, pv_level_result(direct)->rows[i].tally.energy,
                    1e-10);
}

/* The correction delays the sound, but not within the rows. */
static void test_clipping_is_in_its_row(void)
{
    g_autoptr(Signal) signal = signal_new(24000, 1, 8000);
    signal->samples[15900] = -1;
    signal->samples[20000] = NAN;
    g_autoptr(PvResult) result =
        signal_analyze(signal, corrected(meter(PV_WEIGHTING_Z, 1, PV_ROWS_ALL)), 1000);
    const PvLevelResult *level = pv_level_result(result);
    for (size_t i = 0; i < 3; i++) {
        g_assert_cmpuint(level->rows[i].clipped, ==, i == 1);
        assert_near(level->rows[i].tally.energy / level->total.energy, i == 1, 1e-3);
    }
    g_autofree char *warning = pv_remarks_text(&level->base.remarks, 0);
    assert_contains(warning, "1 sample reaches full scale");
    assert_contains(warning, "1 sample is NaN");
}

/* 1.8 s of a hum are lost. The jump in its phase would read as a click under A weighting. */
static void test_dropped_frames(void)
{
    g_autoptr(Signal) hum = signal_tone(32000, 8000, 31.6228, 0.1);
    const PvStreamInfo stream = {.sample_rate_hz = 8000, .channels = 1, .clip_level = 1};
    PvAnalyzer *analyzer = meter(PV_WEIGHTING_A, 1, PV_ROWS_ALL);
    analyzer_start(analyzer, &stream);
    for (size_t at = 0; at < hum->frames; at += 800)
        if (at < 12000 || at >= 26400)
            analyzer_push(analyzer, (PvBlock){.samples = hum->samples + at,
                                              .frames = 800,
                                              .lost_frames = at == 26400 ? 14400 : 0});
    pv_analyzer_finish(analyzer);
    g_autoptr(PvResult) result = analyzer_end(analyzer);
    const PvLevelResult *level = (const PvLevelResult *)result;

    const uint64_t dropped[] = {0, 4000, 8000, 2400};
    g_assert_cmpuint(level->row_count, ==, 4);
    for (size_t i = 0; i < 4; i++) {
        g_assert_cmpuint(level->rows[i].dropped_frames, ==, dropped[i]);
        g_assert_cmpuint(level->rows[i].tally.frames, ==, 8000 - dropped[i]);
    }
    g_assert_true(isnan(pv_tally_leq_dbfs(level->rows[2].tally)));
    assert_near(pv_tally_leq_dbfs(level->total), -20 - 39.44, 0.05);
    assert_near(decibels(level->total.peak), -20 - 39.44, 0.05);
}

static void test_what_cannot_be_measured(void)
{
    g_autoptr(Signal) silence = signal_new(8000, 1, 8000);
    g_autoptr(PvResult) silent =
        signal_analyze(silence, meter(PV_WEIGHTING_A, 1, PV_ROWS_ALL), 1000);
    assert_contains(remark_cause(silent, "digital-silence"), "digital silence");
    g_assert_false(isfinite(pv_tally_leq_dbfs(pv_level_result(silent)->total)));
    g_assert_false(isfinite(pv_level_result(silent)->l10_dbfs));

    for (size_t frames = 1; frames <= 4096; frames *= 4) {
        g_autoptr(Signal) noise = signal_noise(frames, 8000, 0.1, 3);
        g_autoptr(PvResult) brief = measure(noise, 1);
        assert_near(pv_level_result(brief)->total.energy, pv_samples_energy(signal_samples(noise)),
                    1e-10);
        assert_contains(remark_cause(brief, "too-short-for-percentiles"), "too short for L10");
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/level/steady-tone", test_steady_tone);
    g_test_add_func("/level/rising-level", test_rising_level);
    g_test_add_func("/level/blocks-do-not-matter", test_blocks_do_not_matter);
    g_test_add_func("/level/merged-rows-are-those-of-the-longer-interval",
                    test_merged_rows_are_those_of_the_longer_interval);
    g_test_add_func("/level/clipping-is-in-its-row", test_clipping_is_in_its_row);
    g_test_add_func("/level/dropped-frames", test_dropped_frames);
    g_test_add_func("/level/what-cannot-be-measured", test_what_cannot_be_measured);
    return test_finish();
}

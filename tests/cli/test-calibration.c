/* Microphone files, calibrators, and what they do to the readings. */
#include "support/check.h"
#include "support/servers.h"

static const char *save_text(const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(scratch(name), text, -1, NULL));
    return scratch(name);
}

/* At −20 dBFS. */
static const char *save_tone(double hz)
{
    g_autoptr(Signal) tone = signal_tone(48000, 48000, hz, 0.1);
    return signal_save(tone, "tone.wav", WAV_FLOAT);
}

static double highest(JsonObject *report, const char *column)
{
    double most = -HUGE_VAL;
    for (size_t i = 0; i < report_rows(report, column); i++)
        most = fmax(most, report_cell(report, column, i));
    return most;
}

typedef struct {
    double hz;
    double db;
} Point;

/* The lines that start with a digit, read without the product's code. */
static GArray *points_in(const char *path)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    g_autofree char *text = read_text(path);
    g_auto(GStrv) lines = g_strsplit_set(text, "\r\n", -1);
    for (char **line = lines; *line; line++) {
        char *rest = NULL;
        Point point = {.hz = g_ascii_strtod(*line, &rest)};
        point.db = g_ascii_strtod(rest, NULL);
        if (g_ascii_isdigit(**line))
            g_array_append_val(points, point);
    }
    return points;
}

/* Of the meter, for tones at three of the file's own frequencies. */
static double worst_correction_db(const char *path, const GArray *points)
{
    const double least_hz[] = {20, 1000, 15000};
    double worst_db = 0;
    const Point *point = (const Point *)points->data;
    for (size_t i = 0; i < G_N_ELEMENTS(least_hz); i++) {
        while (point->hz < least_hz[i] && point < &g_array_index(points, Point, points->len - 1))
            point++;
        g_autoptr(Signal) tone = signal_tone((size_t)lround(48000 * floor(point->hz) / point->hz),
                                             48000, point->hz, 0.1);
        g_autoptr(JsonObject) level = report_run(
            CLI("level", signal_save(tone, "tone.wav", WAV_FLOAT), "--calibration", path));
        const double error_db = report_number(level, "summary", "leq_db") + 20 + point->db;
        assert_near(error_db, 0, 0.1);
        worst_db = fmax(worst_db, fabs(error_db));
    }
    return worst_db;
}

static void test_real_files(void)
{
    const char *folder = outside_data("calibration");
    if (!folder)
        return;
    g_autoptr(GPtrArray) paths = list_folder(folder);
    g_assert_cmpuint(paths->len, >, 0);
    double worst_db = 0;
    for (guint f = 0; f < paths->len; f++) {
        g_autoptr(GArray) points = points_in(paths->pdata[f]);
        g_autoptr(JsonObject) read = report_run(CLI("calibration", paths->pdata[f]));
        g_assert_cmpuint(report_rows(read, "gain_db"), ==, points->len);
        for (guint i = 0; i < points->len; i++) {
            assert_near(report_cell(read, "frequency_hz", i), g_array_index(points, Point, i).hz,
                        0);
            assert_near(report_cell(read, "gain_db", i), g_array_index(points, Point, i).db, 0);
        }
        worst_db = fmax(worst_db, worst_correction_db(paths->pdata[f], points));
    }
    g_test_message("figure %u microphones: corrected within %.3f dB", paths->len, worst_db);
}

static void test_hot_microphone_lowers_every_reading(void)
{
    const char *const readings[][2] = {{"spectrum", "level_dbfs"}, {"peaks", "level_dbfs"},
                                       {"bands", "level_db"},      {"level", "leq_db"},
                                       {"level", "peak_db"},       {"distortion", "level_dbfs"}};
    const char *hot = save_text("hot.txt", "20 2\n20000 2\n");
    const char *tone = save_tone(1000);
    for (size_t i = 0; i < G_N_ELEMENTS(readings); i++) {
        g_autoptr(JsonObject) plain = report_run(CLI(readings[i][0], tone));
        g_autoptr(JsonObject) lower = report_run(CLI(readings[i][0], tone, "--calibration", hot));
        assert_near(highest(lower, readings[i][1]), highest(plain, readings[i][1]) - 2, 1e-6);
        assert_contains(report_text(lower, "meta", "calibration"), "hot");
    }
}

/* It lies on a line in log frequency, and is held beyond its ends. */
static void test_response_between_and_beyond_its_points(void)
{
    const char *slope = save_text("slope.txt", "100 -4\n10000 8\n");
    const Point expected[] = {{50, -4}, {1000, 2}, {15849, 8}};
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autoptr(JsonObject) bands =
            report_run(CLI("bands", save_tone(expected[i].hz), "--calibration", slope));
        assert_near(highest(bands, "level_db"), -20 - expected[i].db, 0.05);
    }
}

static void test_spl_only_once_the_level_is_calibrated(void)
{
    const char *file = save_text("umik.txt", "\"Sens Factor =-2.79dB\"\n20 0\n20000 0\n");
    const char *tone = save_tone(750); /* on a bin */
    const char *const commands[] = {"spectrum", "bands", "level", "distortion"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *text = run_for_output(CLI(commands[i], tone, "--calibration", file));
        g_assert_null(strstr(text, "dB SPL"));
        g_assert_null(strstr(text, "db_spl"));
    }
    g_autoptr(JsonObject) spectrum = report_run(CLI("spectrum", tone, "--full-scale-spl", "114"));
    g_autoptr(JsonObject) bands = report_run(CLI("bands", tone, "--full-scale-spl", "114"));
    g_autoptr(JsonObject) level = report_run(CLI("level", tone, "--full-scale-spl", "114"));
    assert_near(highest(spectrum, "level_db_spl"), 94, 1e-4);
    assert_near(highest(bands, "level_db"), 94, 0.05);
    assert_near(report_number(level, "summary", "leq_db"), 94, 1e-4);
    assert_near(report_number(level, "summary", "peak_db"), 94 + decibels(2), 1e-4);
    assert_near(report_number(level, "summary", "l50_db"), 94, 0.02);
    g_assert_cmpstr(report_text(bands, "meta", "unit"), ==, "dB SPL");
    g_assert_cmpstr(report_text(level, "meta", "unit"), ==, "dB SPL");
}

static void test_recorded_calibrator(void)
{
    const struct {
        const char *spl;
        double hz;
        double rate_hz;
    } cases[] = {{"94", 1000.4, 48000}, {"114", 251.2, 192000}, {"114", 1000, 8000}};
    const char *hot = save_text("hot.txt", "20 2\n20000 2\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Signal) tone =
            signal_tone((size_t)cases[i].rate_hz, cases[i].rate_hz, cases[i].hz, 0.1);
        signal_add_tone(tone, 0, 12, 0.1, 0); /* rumble from the hand that holds it */
        signal_add_noise(tone, 1e-3, 1);
        const char *path = signal_save(tone, "calibrator.wav", WAV_16);
        g_autoptr(JsonObject) plain =
            report_run(CLI("calibrate", path, "--calibrator", cases[i].spl));
        g_autoptr(JsonObject) corrected =
            report_run(CLI("calibrate", path, "--calibrator", cases[i].spl, "--calibration", hot));
        const double expected = g_ascii_strtod(cases[i].spl, NULL) + 20;
        assert_near(report_cell(plain, "full_scale_spl", 0), expected, 0.01);
        assert_near(report_cell(corrected, "full_scale_spl", 0), expected + 2, 0.01);
    }
}

static void assert_no_calibrator(const Signal *signal, const char *cause)
{
    assert_refused(CLI("calibrate", signal_save(signal, "bad.wav", WAV_16), "--calibrator", "94"),
                   1, cause);
}

static void test_calibrator_refusals(void)
{
    g_autoptr(Signal) signal = signal_new(144000, 1, 48000);
    assert_no_calibrator(signal, "No clean tone");
    signal_add_noise(signal, 0.01, 1);
    assert_no_calibrator(signal, "No clean tone");
    signal_add_tone(signal, 0, 1000, 0.05, 0);
    assert_no_calibrator(signal, "No clean tone");
    signal_add_tone(signal, 0, 1000, 0.5, 0);
    for (size_t j = 0; j < signal->frames; j++)
        signal->samples[j] *= 1 + 0.1 * (double)j / (double)signal->frames;
    assert_no_calibrator(signal, "not steady");
    signal_add_tone(signal, 0, 1000, 0.5, 0);
    assert_no_calibrator(signal, "clips");

    g_autoptr(Signal) faint = signal_tone(48000, 48000, 1000, 1e-6);
    const char *path = signal_save(faint, "faint.wav", WAV_FLOAT);
    const char *file = save_text("microphone.csv", "20,2\n20000,2\n");
    assert_refused(CLI("calibrate", path, "--calibrator", "94"), 1, "too faint");
    assert_refused(CLI("calibrate", path, "--calibrator", "94", "--full-scale-spl", "120"), 2,
                   "only one");
    g_auto(Outcome) outcome = run(CLI("calibrate", path, "--calibration", file, "-o", file));
    g_autofree char *kept = read_text(file);
    g_assert_cmpint(outcome.status, !=, 0);
    g_assert_cmpstr(kept, ==, "20,2\n20000,2\n");
}

static double calibrated_level_db(void)
{
    g_autoptr(JsonObject) level =
        report_run(CLI("level", "--device", "loop.monitor", "--calibrated", "--start", "0.1",
                       "--duration", "0.1"));
    return report_number(level, "summary", "leq_db");
}

static void test_device_is_remembered(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Signal) tone = signal_new(1440000, 2, 48000);
    signal_add_tone(tone, 0, 1000, 0.1, 0);
    g_autoptr(Process) player = sound_server_play(signal_save(tone, "long.wav", WAV_FLOAT), "loop");
    run_or_fail(CLI("calibrate", "--device", "loop.monitor", "--calibrator", "94", "--start", "0.2",
                    "--duration", "0.6"));
    assert_near(calibrated_level_db(), 94, 0.01);
    assert_refused(CLI("level", "--device", "loop.monitor", "--calibrated", "--channel", "2"), 1,
                   "No calibration is remembered for channel 2");

    /* The calibrator still reads its own level when a response is added later. */
    run_or_fail(CLI("calibrate", "--device", "loop.monitor", "--calibration",
                    save_text("hot.txt", "20 2\n20000 2\n")));
    assert_near(calibrated_level_db(), 94, 0.01);

    run_or_fail(CLI("calibrate", "--device", "loop.monitor", "--forget"));
    assert_refused(CLI("level", "--device", "loop.monitor", "--calibrated", "--duration", "0.1"), 1,
                   "No calibration is remembered");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/calibration/real-files", test_real_files);
    g_test_add_func("/calibration/hot-microphone-lowers-every-reading",
                    test_hot_microphone_lowers_every_reading);
    g_test_add_func("/calibration/response-between-and-beyond-its-points",
                    test_response_between_and_beyond_its_points);
    g_test_add_func("/calibration/spl-only-once-the-level-is-calibrated",
                    test_spl_only_once_the_level_is_calibrated);
    g_test_add_func("/calibration/recorded-calibrator", test_recorded_calibrator);
    g_test_add_func("/calibration/calibrator-refusals", test_calibrator_refusals);
    g_test_add_func("/calibration/device-is-remembered", test_device_is_remembered);
    return test_finish();
}

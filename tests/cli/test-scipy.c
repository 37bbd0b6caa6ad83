/* The density, beside scipy.signal.welch. */
#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#define WINDOWS                                                                                    \
    "square", "parzen", "welch", "hann", "hann-symmetric", "hamming", "blackman-harris",           \
        "flat-top", "parzen-cubic", "bartlett", "kaiser:9.5"

static void compare(const char *path, const char *size, const char *overlap)
{
    /* SciPy reads only WAV, so it gets the decoded samples. */
    static const char *const windows[] = {WINDOWS};
    g_autoptr(Signal) decoded = signal_load(path);
    g_autofree char *script = g_test_build_filename(G_TEST_DIST, "peers", "scipy_welch.py", NULL);
    g_autofree char *text = run_for_output(ARGS(g_getenv("PARSEVAL_PYTHON"), script,
                                                signal_save(decoded, "decoded.wav", WAV_DOUBLE),
                                                size, overlap, WINDOWS));
    g_autoptr(JsonObject) expected = report_parse(text);

    double worst_db = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(windows); i++) {
        g_autoptr(JsonObject) actual = report_run(
            CLI("spectrum", path, "--size", size, "--overlap", overlap, "--window", windows[i]));
        g_assert_cmpuint(report_rows(actual, "psd"), ==, report_rows(expected, windows[i]));
        for (size_t k = 0; k < report_rows(actual, "psd"); k++) {
            const double error_db =
                decibels(report_cell(actual, "psd", k) / report_cell(expected, windows[i], k));
            assert_near(error_db, 0, 1e-4);
            worst_db = fmax(worst_db, fabs(error_db));
        }
    }
    g_test_message("%s: within %.1e dB", strrchr(path, '/') + 1, worst_db);
}

static void test_odd_and_even_sizes(void)
{
    g_autoptr(Signal) signal = signal_noise(20000, 44100, 0.01, 1);
    signal_add_tone(signal, 0, 1234.5, 0.5, 0);
    const char *path = signal_save(signal, "made.wav", WAV_16);
    compare(path, "1001", "33");
    compare(path, "250", "95");
}

static void test_real_recordings(void)
{
    const char *folder = outside_data("notes");
    if (!folder)
        return;

    g_autoptr(GPtrArray) paths = list_folder(folder);
    g_assert_cmpuint(paths->len, >, 0);
    for (guint i = 0; i < paths->len; i++)
        compare(paths->pdata[i], "4096", "50");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/scipy/odd-and-even-sizes", test_odd_and_even_sizes);
    g_test_add_func("/scipy/real-recordings", test_real_recordings);
    return test_finish();
}

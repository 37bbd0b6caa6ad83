/* The files of stored/ open whole. Release 0.1.0 wrote them, the settings through its schema. */
#include "formats/calibration-store.h"
#include "formats/kept-traces.h"
#include "formats/trace-file.h"
#include "released/inputs.h"
#include "support/check.h"
#include "support/servers.h"

static const PvPoints before = {4, (double[]){50, 200, 1000, 4000}, (double[]){70.5, 74, 75.25, 72},
                                (double[]){-30, -10.5, 0, 45}};
static const PvPoints after = {4, (double[]){40, 300, 1000, 5000},
                               (double[]){68.5, 75.5, 76, 70.25}, NULL};
static const PvPoints microphone = {6, (double[]){20, 100, 1000, 3000, 10000, 20000},
                                    (double[]){-2.5, -0.4, 0.3, 1.75, 3, -1}, NULL};

/* Copies a stored file to where the user has it. */
static const char *install(const char *name, const char *in_home)
{
    run_or_fail(ARGS("install", "-D", "-m", "600", released_path(name), scratch(in_home)));
    return scratch(in_home);
}

static void assert_response(const PvResponse *response, const char *name, const char *unit,
                            PvPoints points)
{
    const size_t bytes = points.count * sizeof(double);
    g_assert_cmpstr(response->name, ==, name);
    g_assert_cmpstr(response->unit, ==, unit);
    g_assert_cmpuint(response->count, ==, points.count);
    g_assert_cmpmem(response->frequency_hz, bytes, points.frequency_hz, bytes);
    g_assert_cmpmem(response->level_db, bytes, points.level_db, bytes);
    g_assert_cmpmem(response->phase_deg, response->phase_deg ? bytes : 0, points.phase_deg,
                    points.phase_deg ? bytes : 0);
}

static void test_traces(void)
{
    g_autoptr(GPtrArray) two = pv_traces_read(released_path("stored/two.pvtraces"), NULL);
    g_assert_cmpuint(two->len, ==, 2);
    assert_response(two->pdata[0], "before.frd", "dB SPL", before);
    assert_response(two->pdata[1], "after.csv", "dB", after);

    g_autoptr(GPtrArray) text = pv_traces_read(released_path("stored/seat.txt"), NULL);
    g_assert_cmpuint(text->len, ==, 1);
    assert_response(text->pdata[0], "Seat 1, “left”", "dB SPL", before);
}

static void test_kept_trace(void)
{
    install("stored/kept.pvtraces", ".local/share/parseval/traces/1.pvtraces");
    g_autoptr(GArray) kept = pv_kept_traces_list(NULL);
    g_assert_cmpuint(kept->len, ==, 1);
    PvKeptTrace *item = &g_array_index(kept, PvKeptTrace, 0);
    assert_response(item->trace, "Seat 1, “left”", "dB SPL", before);
    pv_kept_trace_clear(item);
}

static void test_calibrations(void)
{
    install("stored/calibrations.ini", ".config/parseval/calibrations.ini");
    g_autoptr(GPtrArray) all = pv_calibrations_load(NULL);
    g_assert_cmpuint(all->len, ==, 5);

    const PvCalibration *both = pv_calibration_find(all, "duet.wav", 0);
    assert_near(both->sensitivity.full_scale_spl, 121.5, 0);
    g_assert_cmpstr(both->sensitivity.date, ==, "2026-12-25");
    assert_response(both->response, "microphone.txt", "dB", microphone);

    const PvCalibration *level = pv_calibration_find(all, "duet.wav", 1);
    assert_near(level->sensitivity.full_scale_spl, 110, 0);
    g_assert_null(level->response);

    const PvCalibration *response = pv_calibration_find(all, "hall.wav", 1);
    g_assert_false(pv_calibration_is_absolute(response));
    assert_response(response->response, "microphone.txt", "dB", microphone);
}

/* Every key has another value than its default, so the window must not reset or bend one. */
static void test_settings_outlast_the_window(void)
{
    const char *path = install("stored/settings.ini", ".config/glib-2.0/settings/keyfile");
    g_autoptr(Process) display = x_server_start();
    g_auto(GStrv) environment =
        g_environ_setenv(g_get_environ(), "GSETTINGS_BACKEND", "keyfile", TRUE);
    environment = g_environ_setenv(environment, "GTK_A11Y", "none", TRUE);
    environment = g_environ_setenv(environment, "GSK_RENDERER", "cairo", TRUE);
    environment = g_environ_setenv(environment, "ADW_DISABLE_PORTAL", "1", TRUE);
    g_autofree char *sound = g_build_filename(released_inputs(), "duet.wav", NULL);
    Process *program = process_start(ARGS(g_getenv("PARSEVAL_APP"), sound), environment);
    run_or_fail(ARGS("xdotool", "search", "--sync", "--onlyvisible", "--name", "duet|Parseval",
                     "mousemove", "300", "300"));
    wait_until((run_or_fail(ARGS("xdotool", "key", "ctrl+q")), !process_is_running(program)));
    g_auto(Outcome) outcome = process_finish(program);
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);

    g_autofree char *kept = read_text(path);
    g_auto(GStrv) stored = released_list("stored/settings.ini");
    for (size_t i = 0; stored[i]; i++) {
        g_autofree char *line = g_strconcat(stored[i], "\n", NULL);
        if (!g_str_has_prefix(line, "format-version="))
            assert_contains(kept, line);
    }
    g_assert_null(strstr(kept, "format-version=1\n"));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/stores/traces", test_traces);
    g_test_add_func("/stores/kept-trace", test_kept_trace);
    g_test_add_func("/stores/calibrations", test_calibrations);
    g_test_add_func("/stores/settings-outlast-the-window", test_settings_outlast_the_window);
    return test_finish();
}

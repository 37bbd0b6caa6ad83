#include "formats/calibration-store.h"
#include "formats/kept-traces.h"
#include "formats/trace-file.h"
#include "support/check.h"

#include <glib/gstdio.h>

#define CALIBRATIONS ".config/parseval/calibrations.ini"
#define KEPT ".local/share/parseval/traces"

/* Files of each version, as users have them. Every later version must open these very texts. */
#define RESPONSE_1                                                                                 \
    "name=\\sSeat\\n1\nunit=dB SPL\nnotes=Hann\n"                                                  \
    "frequency_hz=0;20.5;1000;\nlevel_db=-1.5;0.25;94;\nphase_deg=0;-90;170.5;\n"
static const char traces_1[] = "[parseval]\nformat=traces\nversion=1\n\n[trace 1]\n" RESPONSE_1;
static const char calibrations_1[] =
    "[parseval]\nformat=calibrations\nversion=1\n\n"
    "[channel 2 of USB%20microphone]\n"
    "full_scale_spl=120.5\ncalibrator_hz=1000\ndate=2026-03-31\n" RESPONSE_1;
static const char calibrations_2[] =
    "[parseval]\nformat=calibrations\nversion=2\n\n"
    "[channel 2 of USB%20microphone]\n"
    "full_scale_spl=120.5\ncalibrator_hz=1000\ndate=2026-03-31\n" RESPONSE_1 "\n"
    "[channel 1 of line]\n"
    "full_scale_spl=110\ncalibrator_hz=0\ndate=2026-12-24\nvolume_percent=70\n";
static const char text_1[] = "* Measurement data written by Parseval 0.1.0, format 1\n"
                             "* Measurement: \" Seat\\u000a1\"\n* Unit: dB SPL\n* Note: Hann\n*\n"
                             "* Freq(Hz) SPL(dB) Phase(degrees)\n"
                             "0 -1.5 0\n20.5 0.25 -90\n1000 94 170.5\n";

static const char *const names[] = {
    "=1+1",        "<b>&amp;",        "../../a/b", "a\n1 2\r\n3 4",
    "\"a\", 'b'",  " a\\n;%20\t ",    "\\u0041",   "x\n[trace 2]\nname=y",
    "# Büro 測定", "a\n* Unit: dBFS", "1 2 3",     "a, =1+1"};

static PvResponse *response_1(void)
{
    return pv_response_new(" Seat\n1", "dB SPL", "Hann",
                           (PvPoints){3, (double[]){0, 20.5, 1000}, (double[]){-1.5, 0.25, 94},
                                      (double[]){0, -90, 170.5}});
}

static PvResponse *random_response(const char *name, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    double values[3][20];
    const size_t count = 1 + seed * 7 % 20;
    for (size_t i = 0; i < count; i++) {
        values[0][i] = 1000 * ((double)i + g_rand_double(random));
        values[1][i] = g_rand_double_range(random, -200, 200);
        values[2][i] = g_rand_double_range(random, -180, 180);
    }
    return pv_response_new(name, "dBFS", name,
                           (PvPoints){count, values[0], values[1], seed % 2 ? values[2] : NULL});
}

static void assert_same(const PvResponse *a, const PvResponse *b)
{
    g_assert_cmpstr(a->name, ==, b->name);
    g_assert_cmpstr(a->unit, ==, b->unit);
    g_assert_cmpstr(a->notes, ==, b->notes);
    g_assert_cmpuint(a->count, ==, b->count);
    g_assert_true(!a->phase_deg == !b->phase_deg);
    for (size_t i = 0; i < a->count; i++) {
        assert_near(a->frequency_hz[i], b->frequency_hz[i], 0);
        assert_near(a->level_db[i], b->level_db[i], 0);
        if (a->phase_deg && b->phase_deg)
            assert_near(a->phase_deg[i], b->phase_deg[i], 0);
    }
}

static const char *put(const char *name, const char *text)
{
    g_autofree char *folder = g_path_get_dirname(scratch(name));
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(scratch(name), text, -1, NULL));
    return scratch(name);
}

static char *replaced(const char *text, const char *old, const char *new)
{
    GString *result = g_string_new(text);
    g_assert_cmpuint(g_string_replace(result, old, new, 0), >, 0);
    return g_string_free(result, FALSE);
}

static void assert_holds(const char *name, const char *text)
{
    g_autofree char *actual = read_text(scratch(name));
    g_assert_cmpstr(actual, ==, text);
}

static void assert_reads_as(const char *path, const GPtrArray *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) traces = pv_traces_read(path, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(traces->len, ==, expected->len);
    for (guint i = 0; i < traces->len; i++)
        assert_same(traces->pdata[i], expected->pdata[i]);
}

static void test_version_1_opens(void)
{
    g_autoptr(GPtrArray) expected = pv_response_array_new();
    g_ptr_array_add(expected, response_1());
    assert_reads_as(put("1.pvtraces", traces_1), expected);
    assert_reads_as(put("renamed.txt", traces_1), expected);
    assert_reads_as(put("1.frd", text_1), expected);

    put(CALIBRATIONS, calibrations_1);
    g_autoptr(GPtrArray) calibrations = pv_calibrations_load(NULL);
    const PvCalibration *found = pv_calibration_find(calibrations, "USB microphone", 1);
    assert_near(found->sensitivity.full_scale_spl, 120.5, 0);
    assert_near(found->sensitivity.calibrator_hz, 1000, 0);
    g_assert_cmpstr(found->sensitivity.date, ==, "2026-03-31");
    assert_same(found->response, expected->pdata[0]);
}

static void test_calibrations_1_become_2_and_lose_nothing(void)
{
    const PvSensitivity made = {.full_scale_spl = 110, .volume_percent = 70, .date = "2026-12-24"};
    g_autoptr(PvCalibration) line = pv_calibration_new("line", 0, made, NULL);
    put(CALIBRATIONS, calibrations_1);
    g_assert_true(pv_calibration_remember(line, NULL));
    assert_holds(CALIBRATIONS, calibrations_2);

    g_autoptr(GPtrArray) all = pv_calibrations_load(NULL);
    assert_near(pv_calibration_find(all, "line", 0)->sensitivity.volume_percent, 70, 0);
    assert_near(pv_calibration_find(all, "USB microphone", 1)->sensitivity.volume_percent, 0, 0);
}

static void test_traces_read_back(void)
{
    g_autoptr(GPtrArray) all = pv_response_array_new();
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GPtrArray) one = pv_response_array_new();
        g_ptr_array_add(one, random_response(names[i], i));
        g_ptr_array_add(all, pv_response_ref(one->pdata[0]));
        g_assert_true(pv_traces_write(one, scratch("one.txt"), NULL));
        assert_reads_as(scratch("one.txt"), one);

        /* Other programs see only comments and rows, and a spreadsheet sees no formula. */
        g_autofree char *text = read_text(scratch("one.txt"));
        g_assert_true(g_regex_match_simple("\\A(\\*.*\\n){6}([-0-9.e ]+\\n)+\\z", text, 0, 0));
        g_assert_false(g_regex_match_simple("[ ,;\\t]\"?=1", text, 0, 0));
    }
    g_assert_true(pv_traces_write(all, scratch("all.PVTRACES"), NULL));
    assert_reads_as(scratch("all.PVTRACES"), all);
}

static void test_empty_trace_spoils_no_file(void)
{
    g_autoptr(GPtrArray) traces = pv_response_array_new();
    g_ptr_array_add(traces, pv_response_new("", "dB", "", (PvPoints){0}));
    g_autoptr(GError) error = NULL;
    g_assert_false(pv_traces_write(traces, put("old.pvtraces", traces_1), &error));
    assert_contains(error->message, "no points");
    assert_holds("old.pvtraces", traces_1);
}

static void remember(const char *source, unsigned channel, double spl, PvResponse *response)
{
    g_autoptr(PvCalibration) calibration =
        pv_calibration_new(source, channel, (PvSensitivity){.full_scale_spl = spl}, response);
    g_assert_true(pv_calibration_remember(calibration, NULL));
}

static void test_calibrations_by_source_and_channel(void)
{
    g_remove(scratch(CALIBRATIONS));
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PvResponse) response = random_response(names[i], i);
        remember(names[i], 0, 50, response);
        remember(names[i], 1, NAN, response);
        remember(names[i], 0, 100 + i / 3.0, NULL);
    }
    remember(names[0], 2, 90, NULL);
    remember(names[0], 2, NAN, NULL);

    g_autoptr(GPtrArray) all = pv_calibrations_load(NULL);
    g_assert_cmpuint(all->len, ==, 2 * G_N_ELEMENTS(names));
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PvResponse) response = random_response(names[i], i);
        const PvCalibration *left = pv_calibration_find(all, names[i], 0);
        const PvCalibration *right = pv_calibration_find(all, names[i], 1);
        assert_near(left->sensitivity.full_scale_spl, 100 + i / 3.0, 0);
        g_assert_null(left->response);
        g_assert_false(pv_calibration_is_absolute(right));
        assert_same(right->response, response);
    }
}

static void test_later_or_foreign_store_is_left_alone(void)
{
    static const char *const changes[][3] = {
        {"version=1", "version=3", "version 3, which needs a later Parseval"},
        {"version=1", "version=one", "is damaged"},
        {"=calibrations", "=traces", "of the kind “calibrations”"},
        {"date=", "date ", "is damaged"}};
    g_autoptr(PvCalibration) other =
        pv_calibration_new("a", 0, pv_sensitivity_make(100, 0, 0), NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *text = replaced(calibrations_1, changes[i][0], changes[i][1]);
        g_autoptr(GError) reading = NULL;
        g_autoptr(GError) writing = NULL;
        put(CALIBRATIONS, text);
        g_assert_null(pv_calibrations_load(&reading));
        g_assert_false(pv_calibration_remember(other, &writing));
        assert_contains(reading->message, changes[i][2]);
        assert_contains(writing->message, scratch(CALIBRATIONS));
        assert_holds(CALIBRATIONS, text);
    }
}

static void test_later_traces_are_refused(void)
{
    g_autofree char *store = replaced(traces_1, "version=1", "version=2");
    g_autofree char *text = replaced(text_1, "format 1", "format 2");
    const char *paths[] = {put("2.pvtraces", store), put("2.txt", text)};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(pv_traces_read(paths[i], &error));
        assert_contains(error->message, "version 2, which needs a later Parseval");
    }
}

static void test_damaged_section_is_named_and_kept(void)
{
    static const char *const changes[][2] = {
        {"spl=120.5", "spl=12O.5"}, {"_hz=1000", "_hz=1k"}, {"name=", "nme="},
        {";0.25;", ";;"},           {";94;", ";"},          {";94;", ";1e300;"},
        {";20.5;", ";2000;"},       {";-90;", ";nan;"},     {"channel 2", "channel 0"}};
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *text = replaced(calibrations_1, changes[i][0], changes[i][1]);
        g_autoptr(GError) error = NULL;
        put(CALIBRATIONS, text);
        g_assert_null(pv_calibrations_load(&error));
        assert_contains(error->message, "is damaged in its section [channel ");
        remember("another", 0, 100, NULL);
        g_autofree char *after = read_text(scratch(CALIBRATIONS));
        assert_contains(after, text);
    }
}

static void test_kept_traces(void)
{
    g_autofree char *later = replaced(traces_1, "version=1", "version=2");
    put(KEPT "/1.pvtraces", traces_1);
    put(KEPT "/2.pvtraces", later);
    put(KEPT "/3.pvtraces", "[parse");
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PvResponse) trace = response_1();
        PvKeptTrace item = pv_kept_trace_make(trace);
        g_assert_true(pv_kept_traces_put(&item, NULL));
        pv_response_unref(item.trace);
        item.trace = random_response(names[i], i);
        g_assert_true(pv_kept_traces_put(&item, NULL));
        pv_kept_trace_clear(&item);
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) items = pv_kept_traces_list(&error);
    assert_contains(error->message, KEPT);
    g_assert_cmpuint(items->len, ==, 1 + G_N_ELEMENTS(names));
    for (guint i = 0; i < items->len; i++) {
        PvKeptTrace *item = &g_array_index(items, PvKeptTrace, i);
        g_autoptr(PvResponse) expected =
            i == 0 ? response_1() : random_response(names[i - 1], i - 1);
        assert_same(item->trace, expected);
        g_assert_true(pv_kept_traces_remove(item, NULL));
        pv_kept_trace_clear(item);
    }
    g_autoptr(GPtrArray) left = list_folder(scratch(KEPT));
    g_assert_cmpuint(left->len, ==, 2);
    assert_holds(KEPT "/2.pvtraces", later);
    assert_holds(KEPT "/3.pvtraces", "[parse");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/stores/version-1-opens", test_version_1_opens);
    g_test_add_func("/stores/calibrations-1-become-2",
                    test_calibrations_1_become_2_and_lose_nothing);
    g_test_add_func("/stores/traces-read-back", test_traces_read_back);
    g_test_add_func("/stores/empty-trace-spoils-no-file", test_empty_trace_spoils_no_file);
    g_test_add_func("/stores/calibrations-by-source-and-channel",
                    test_calibrations_by_source_and_channel);
    g_test_add_func("/stores/later-or-foreign-store-is-left-alone",
                    test_later_or_foreign_store_is_left_alone);
    g_test_add_func("/stores/later-traces-are-refused", test_later_traces_are_refused);
    g_test_add_func("/stores/damaged-section-is-named-and-kept",
                    test_damaged_section_is_named_and_kept);
    g_test_add_func("/stores/kept-traces", test_kept_traces);
    return test_finish();
}

#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

static const char *put(const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(scratch(name), text, -1, NULL));
    return scratch(name);
}

static const char *after(void)
{
    return put("after.csv",
               "\xEF\xBB\xBFSeat "
               "1;;\r\nHZ;SPL;Phase\r\n0;50;0\r\n10;70,5;10\r\n100;72;-170\r\n1000;75;0\r\n");
}

static const char *before(void)
{
    return put("before.frd", "* Freq(Hz) SPL(dB) Phase(degrees)\n10 60 0\n1000 70 40\n");
}

static void test_subtracts_and_converts(void)
{
    static const double rows[][3] = {{10, 10.5, 10}, {100, 7, 170}, {1000, 5, -40}};
    static const char *const outputs[] = {"change.txt", "change.pvtraces", "change.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
        run_or_fail(CLI("trace", after(), "--subtract", before(), "-o", scratch(outputs[i])));
        g_autoptr(JsonObject) report = report_run(CLI("trace", scratch(outputs[i])));
        g_assert_cmpstr(report_text(report, "meta", "unit"), ==, "dB");
        g_assert_cmpuint(report_rows(report, "level_db"), ==, G_N_ELEMENTS(rows));
        for (size_t row = 0; row < G_N_ELEMENTS(rows); row++) {
            assert_near(report_cell(report, "frequency_hz", row), rows[row][0], 0);
            assert_near(report_cell(report, "level_db", row), rows[row][1], 1e-12);
            assert_near(report_cell(report, "phase_deg", row), rows[row][2], 1e-12);
        }
    }
}

static void test_collects_traces(void)
{
    run_or_fail(CLI("trace", after(), before(), "-o", scratch("both.pvtraces")));
    g_autoptr(JsonObject) report = report_run(CLI("trace", scratch("both.pvtraces")));
    JsonArray *names = report_column(report, "name");
    g_assert_cmpuint(json_array_get_length(names), ==, 6);
    g_assert_cmpstr(json_array_get_string_element(names, 3), ==, "after.csv");
    g_assert_cmpstr(json_array_get_string_element(names, 4), ==, "before.frd");
}

/* Half the amplitude is 6.02 dB less at every frequency. */
static void test_reads_own_measurements(void)
{
    static const char *const commands[] = {"spectrum", "bands"};
    g_autoptr(Signal) loud = signal_noise(48000, 48000, 0.1, 1);
    g_autoptr(Signal) soft = signal_noise(48000, 48000, 0.05, 1);
    const char *loud_path = signal_save(loud, "loud.wav", WAV_DOUBLE);
    const char *soft_path = signal_save(soft, "soft.wav", WAV_DOUBLE);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        run_or_fail(CLI(commands[i], loud_path, "-o", scratch("loud.csv")));
        run_or_fail(CLI(commands[i], soft_path, "-o", scratch("soft.csv")));
        g_autoptr(JsonObject) alone = report_run(CLI("trace", scratch("loud.csv")));
        g_assert_cmpstr(report_text(alone, "meta", "unit"), ==, "dBFS");
        g_autoptr(JsonObject) report =
            report_run(CLI("trace", scratch("loud.csv"), "--subtract", scratch("soft.csv")));
        g_assert_cmpuint(report_rows(report, "level_db"), >=, 8);
        for (size_t row = 0; row < report_rows(report, "level_db"); row++)
            assert_near(report_cell(report, "level_db", row), decibels(4), 1e-9);
    }
}

static char *picture_named(const char *name)
{
    run_or_fail(CLI("trace", before(), "--name", name, "-o", scratch("named.svg")));
    return read_text(scratch("named.svg"));
}

/* Cairo draws each glyph of an SVG with one element. */
static guint count_glyphs(const char *name)
{
    g_autofree char *svg = picture_named(name);
    g_auto(GStrv) parts = g_strsplit(svg, "<use ", -1);
    return g_strv_length(parts) - 1;
}

static void test_names_stay_text(void)
{
    g_autofree char *csv = run_for_output(CLI("trace", before(), "--name", "=1+1,\"a\"\n"));
    assert_contains(csv, "\n10,60,0,dB SPL,\"'=1+1,\"\"a\"\"\n\"\n");
    g_autoptr(JsonObject) report = report_run(CLI("trace", put("named.csv", csv)));
    g_assert_cmpuint(report_rows(report, "level_db"), ==, 2);
    g_assert_cmpstr(report_text(report, "meta", "unit"), ==, "dB SPL");

    g_assert_cmpuint(count_glyphs("<b>x</b>&amp;"), ==, count_glyphs("xxxxxxxxxxxxx"));
    g_assert_cmpuint(count_glyphs("<b>x</b>&amp;"), >, count_glyphs("x&"));
}

static void test_extreme_traces_are_drawn(void)
{
    static const char *const files[] = {"0 0\n", "0 -1000 1e308\n1e9 1000 -1e308\n",
                                        "1e-300 5\n2e-300 5\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        run_or_fail(CLI("trace", put("extreme.txt", files[i]), "-o", scratch("extreme.svg")));
        g_autofree char *svg = read_text(scratch("extreme.svg"));
        assert_contains(svg, "</svg>");
    }
}

static void test_refusals_keep_the_output(void)
{
    const char *old = put("old.txt", "20 1\n");
    const char *none = put("none.pvtraces", "[parseval]\nformat=traces\nversion=1\n");
    assert_refused(CLI("trace", "-o", old), 2, "Give a file");
    assert_refused(CLI("trace", after(), "--subtract", none, "-o", old), 2, "Give a file");
    assert_refused(CLI("trace", after(), before(), "-o", old), 2, "holds one trace");
    assert_refused(CLI("trace", after(), before(), "--name", "a"), 2, "single trace");
    assert_refused(CLI("trace", old, "-o", old), 2, "also an input");
    assert_refused(CLI("trace", after(), "--subtract", old, "-o", old), 2, "also an input");
    assert_refused(CLI("trace", put("bad.txt", "1 2\n3 x\n5 6\n"), "-o", old), 1,
                   "line 2: “x” is not a number");
    g_autofree char *text = read_text(old);
    g_assert_cmpstr(text, ==, "20 1\n");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/trace/subtracts-and-converts", test_subtracts_and_converts);
    g_test_add_func("/trace/collects-traces", test_collects_traces);
    g_test_add_func("/trace/reads-own-measurements", test_reads_own_measurements);
    g_test_add_func("/trace/names-stay-text", test_names_stay_text);
    g_test_add_func("/trace/extreme-traces-are-drawn", test_extreme_traces_are_drawn);
    g_test_add_func("/trace/refusals-keep-the-output", test_refusals_keep_the_output);
    return test_finish();
}

/* The exports of a release are still what their command lines give, can be repeated, and open as
 * tables. */
#include "formats/table-reader.h"
#include "released/facts.h"
#include "released/inputs.h"
#include "support/check.h"

/* One lacks the calibrator's level, and the other the names of its files. */
static const char *const unrepeatable[] = {"calibrate.csv", "trace.csv", NULL};

static const char *export_name(const char *line)
{
    return strrchr(line, ' ') + 1;
}

static size_t count_rows(const char *csv)
{
    g_auto(GStrv) lines = g_strsplit(csv, "\n", -1);
    size_t count = 0;
    for (size_t i = 0; lines[i]; i++)
        count += *lines[i] && *lines[i] != '#';
    return count - 1;
}

static void assert_writes(const char *line, const char *name, const char *stored)
{
    g_autofree char *path = g_build_filename(released_inputs(), name, NULL);
    g_auto(Outcome) outcome = released_run(line);
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_null(strstr(outcome.err, "repeat-differs"));
    g_autofree char *written = outcome.status == 0 ? read_text(path) : NULL;
    g_autofree char *difference =
        written ? export_difference(stored, written) : g_strdup(outcome.err);
    if (difference) {
        g_printerr("$ %s\n%s\n", line, difference);
        g_test_fail();
    }
}

static void test_export(const void *line)
{
    const char *name = export_name(line);
    g_autofree char *stored_path = g_build_filename(released_path("exports"), name, NULL);
    g_autofree char *stored = read_text(stored_path);
    assert_writes(line, name, stored);

    g_autofree char *again = g_strconcat("again-", name, NULL);
    g_autofree char *quoted = g_shell_quote(stored_path);
    g_autofree char *repeat = g_strdup_printf("parseval-cli repeat %s -o %s", quoted, again);
    if (g_strv_contains(unrepeatable, name)) {
        g_auto(Outcome) outcome = released_run(repeat);
        assert_contains(outcome.err, "does not say all that went into it");
    } else {
        assert_writes(repeat, again, stored);
    }

    if (g_str_has_suffix(name, ".csv")) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvReadTable) table = pv_table_read(stored_path, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(table->row_count, ==, count_rows(stored));
    }
}

static void test_comparison(void)
{
    static const char pinned[] = "# version: 0.1.0\n# size: 16\nhz,psd\n100,1.5e-12\n200,0\n";
    static const char *const changes[][3] = {
        {"0.1.0", "2.0.0", NULL},
        {"# size", "# added: 1\n# size", NULL},
        {"hz,psd\n100,1.5e-12\n200,", "hz,added,psd\n100,a,1.5e-12\n200,b,", NULL},
        {"1.5e-12", "1.5000001e-12", NULL},
        {",0\n", ",-1e-28\n", NULL},
        {"1.5e-12", "1.500001e-12", "actual  column psd"},
        {",0\n", ",1e-20\n", "actual  column psd"},
        {",0\n", ",nan\n", "actual  column psd"},
        {",0\n", ",0\n300,0\n", "actual  column hz"},
        {"16", "160", "actual  # size: 160"},
        {"size", "length", "is missing"},
        {"psd", "density", "is missing"},
        {"hz,psd\n100,1.5e-12\n200,0", "psd,hz\n1.5e-12,100\n0,200", "is out of order"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(GString) actual = g_string_new(pinned);
        g_assert_cmpuint(g_string_replace(actual, changes[i][0], changes[i][1], 0), ==, 1);
        g_autofree char *difference = export_difference(pinned, actual->str);
        if (changes[i][2])
            assert_contains(difference, changes[i][2]);
        else
            g_assert_cmpstr(difference, ==, NULL);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_set_nonfatal_assertions(); /* so that one run tells of every difference */
    g_test_add_func("/exports/comparison", test_comparison);
    g_auto(GStrv) lines = released_list("exports.txt");
    for (char **line = lines; *line; line++) {
        g_autofree char *path = g_strconcat("/exports/", export_name(*line), NULL);
        g_test_add_data_func(path, *line, test_export);
    }
    return test_finish();
}

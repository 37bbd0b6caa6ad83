#include "base/error.h"
#include "formats/aligned.h"
#include "formats/export.h"
#include "formats/output-file.h"
#include "support/check.h"
#include "support/process.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define AWKWARD "=a,\"b\"\\\n+c;@d <é>"

static PvTable *sample_table(void)
{
    PvTable *table = pv_table_new(3);
    pv_fields_add_text(&table->meta, "source", AWKWARD);
    pv_fields_add_text(&table->meta, "latin", "caf\xe9");
    pv_fields_add_text(&table->meta, "plain", "a file, 2.wav");
    pv_fields_add_boolean(&table->meta, "flag", true);
    pv_fields_add_number(&table->summary, "unknown", NAN);

    double *numbers = pv_table_add_numbers(table, "x");
    char **texts = pv_table_add_texts(table, "name");
    numbers[0] = 1.0 / 3;
    numbers[1] = -INFINITY;
    numbers[2] = 5e-324;
    texts[0] = g_strdup(AWKWARD);
    texts[2] = g_strdup("C#4");
    return table;
}

static char *exported(const char *name, PvExportFormat format)
{
    g_autoptr(PvTable) table = sample_table();
    g_assert_true(pv_export_table(table, scratch(name), format, NULL));
    return read_text(scratch(name));
}

static void test_json_reads_back(void)
{
    g_autofree char *text = exported("t.json", PV_EXPORT_JSON);
    g_autoptr(JsonObject) report = report_parse(text);
    g_assert_cmpstr(report_text(report, "meta", "source"), ==, AWKWARD);
    g_assert_cmpstr(report_text(report, "meta", "latin"), ==, "caf\uFFFD");
    assert_near(report_number(report, "meta", "format_version"), 1, 0);
    g_assert_true(isnan(report_number(report, "summary", "unknown")));
    assert_near(report_cell(report, "x", 0), 1.0 / 3, 0);
    g_assert_true(isnan(report_cell(report, "x", 1)));
    assert_near(report_cell(report, "x", 2), 5e-324, 0);
    g_assert_true(json_array_get_null_element(report_column(report, "name"), 1));
}

static void test_csv_keeps_text_as_text(void)
{
    g_autofree char *text = exported("t.csv", PV_EXPORT_CSV);
    assert_contains(text, "# plain: a file, 2.wav\n# flag: true\n# unknown: nan\n"
                          "x,name\n"
                          "0.33333333333333331,\"'=a,\"\"b\"\"\\\n+c;@d <é>\"\n"
                          "-inf,\n"
                          "4.94065645841247e-324,\"C#4\"\n");

    /* The awkward comment stays one line, starts no formula, and is a JSON string. */
    char *value = strstr(text, "# source: ") + strlen("# source: ");
    value[strcspn(value, "\n")] = '\0';
    g_assert_false(g_regex_match_simple("(^|[,;\t ])\"?[=+@-]", value, 0, 0));
    g_autoptr(JsonNode) node = json_from_string(value, NULL);
    g_assert_cmpstr(json_node_get_string(node), ==, AWKWARD);
}

static void test_aligned_table(void)
{
    g_autoptr(PvTable) table = pv_table_new(2);
    char **names = pv_table_add_texts(table, "name");
    double *levels = pv_table_add_numbers(table, "level_dbfs");
    double *densities = pv_table_add_numbers(table, "psd");
    names[0] = g_strdup("Gerät\033[2J");
    levels[0] = -6.0206;
    levels[1] = -120;
    densities[0] = 1.5e-9;
    pv_fields_add_number(&table->summary, "segments", 12);

    g_autofree char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    pv_aligned_write(table, stream);
    g_assert_cmpint(fclose(stream), ==, 0);
    g_assert_cmpstr(text, ==,
                    "name       level_dbfs         psd\n"
                    "Gerät\uFFFD[2J      -6.021  1.5000e-09\n"
                    "-            -120.000  0.0000e+00\n"
                    "\nsegments: 12\n");
}

static void test_file_appears_whole_or_not_at_all(void)
{
    g_assert_cmpint(g_mkdir(scratch("out"), 0700), ==, 0);
    const char *path = scratch("out/kept.csv");
    g_file_set_contents(path, "old", -1, NULL);
    g_assert_true(g_chmod(path, 0640) == 0 && symlink(path, scratch("link.csv")) == 0);

    PvOutputFile *abandoned = pv_output_file_new(path, NULL);
    g_assert_cmpint(fputs("half", pv_output_file_stream(abandoned)), >=, 0);
    pv_output_file_free(abandoned);
    g_autofree char *old = read_text(path);
    g_assert_cmpstr(old, ==, "old");

    g_free(exported("link.csv", PV_EXPORT_CSV));
    g_autofree char *replaced = read_text(path);
    assert_contains(replaced, "x,name");
    GStatBuf file;
    g_assert_true(g_stat(path, &file) == 0 && (file.st_mode & 0777) == 0640);
    g_autoptr(GPtrArray) left = list_folder(scratch("out"));
    g_assert_cmpuint(left->len, ==, 1);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/writers/json-reads-back", test_json_reads_back);
    g_test_add_func("/writers/csv-keeps-text-as-text", test_csv_keeps_text_as_text);
    g_test_add_func("/writers/aligned-table", test_aligned_table);
    g_test_add_func("/writers/file-appears-whole-or-not-at-all",
                    test_file_appears_whole_or_not_at_all);
    return test_finish();
}

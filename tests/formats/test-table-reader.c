#include "formats/csv.h"
#include "formats/table-reader.h"
#include "formats/text.h"
#include "support/check.h"
#include "support/process.h"

#include <unistd.h>

static PvReadTable *parse(const char *bytes, GError **error)
{
    g_autofree char *text = pv_text_decode((const guint8 *)bytes, strlen(bytes));
    return pv_table_parse(text, "t", error);
}

/* As "name|name: 1 2 / 3 4", or the first message that a user of its numbers would get. */
static char *describe(const char *bytes)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PvReadTable) table = parse(bytes, &error);
    bool sound = table && pv_read_table_check_commas(table, &error);
    for (size_t c = 0; sound && c < table->column_count; c++)
        sound = !table->columns[c].numeric ||
                pv_read_table_check_column(table, &table->columns[c], &error);
    if (!sound)
        return g_strdup(error->message);

    GString *text = g_string_new(NULL);
    for (size_t c = 0; c < table->column_count; c++)
        g_string_append_printf(text, "%s%s", c > 0 ? "|" : "", table->columns[c].name);
    for (size_t row = 0; row < table->row_count; row++) {
        g_string_append(text, row > 0 ? " /" : ":");
        for (size_t c = 0; c < table->column_count; c++)
            g_string_append_printf(text, " %.12g", table->columns[c].values[row]);
    }
    return g_string_free(text, FALSE);
}

typedef struct {
    const char *file;
    const char *expected;
} Case;

#define PLAIN "|: 0 -1.5 / 20.5 2"
#define NAMED "Hz|dB: 0 -1.5 / 20.5 2"

static const Case readable[] = {
    /* Separators and decimal marks */
    {"0\t-1.5\n20.5\t2\n", PLAIN},
    {"  0    -1.5 \n 20.5 \t 2", PLAIN},
    {"0,-1.5\n20.5,2\n", PLAIN},
    {"0, -1.5\n20.5, 2\n", PLAIN},
    {"0;-1.5\n20.5;2\n", PLAIN},
    {"0;-1,5\n20,5;2\n", PLAIN},
    {"0\t-1,5\n20,5\t2\n", PLAIN},
    {"0 -1,5\n20,5 2\n", PLAIN},
    {"0, -1,5\n20,5, 2\n", PLAIN},
    {"\"0\",\"-1,5\"\n\"20,5\",\"2\"\n", PLAIN},
    {"| Hz | dB |\n|---|---|\n| 0 | -1.5 |\n| 20.5 | 2 |\n", NAMED},
    {"0,-1.5,,\n20.5,2,,\n,,,\n", PLAIN},
    {"20.5, 70, -10\n", "||: 20.5 70 -10"},
    {"20,1\n30,2\n", "|: 20 1 / 30 2"},
    /* Numbers */
    {"+0.\t−15e-1\n2.05D+01\t２\n", PLAIN},
    {"1.000,5;1\n12.000;2\n", "|: 1000.5 1 / 12000 2"},
    {"\"1,000.5\",1\n\"12,000\",2\n", "|: 1000.5 1 / 12000 2"},
    {"1 000;1\n12'000;2\n", "|: 1000 1 / 12000 2"},
    {"1.000\t1\n2.500\t2\n", "|: 1 1 / 2.5 2"},
    {"1,000;1\n2,500;2\n", "|: 1 1 / 2.5 2"},
    /* Line ends and encodings */
    {"0 -1.5\r\n20.5 2\r\n\x1A", PLAIN},
    {"0 -1.5\r20.5 2\r", PLAIN},
    {"\xEF\xBB\xBF"
     "0 -1.5\r\r\n20.5 2",
     PLAIN},
    {"H\xF6he;\x80\n1;2\n", "Höhe|€: 1 2"},
    /* Titles, comments, headers and footers */
    {"Microphone 7, 3 May 2020\n\nHz,dB\n\n0,-1.5\n\n20.5,2\nEnd of data\n", NAMED},
    {"# a\n* 1 2\n; 3 4\n% 5\n0 -1.5  # from 1 2\n// 6 7\n! 8 9\n20.5 2\t# 3\n", PLAIN},
    {"* Hz dB\n0 -1.5\n20.5 2\n", NAMED},
    {"* Hz, dB\n0 -1.5\n20.5 2\n", NAMED},
    {"sep=;\nHz;dB\n0;-1,5\n20,5;2\nMean;0,25\n", NAMED},
    {"Hz,dB\n\n0,-1.5\nHz,dB\n\n20.5,2\n", NAMED},
    {"f\tL\n[Hz]\t[dB]\n1\t2\n", "f [Hz]|L [dB]: 1 2"},
    {"f (Hz)  L (dB)\n1 2\n", "f (Hz)|L (dB): 1 2"},
    {"\"f\n(Hz)\",\"L \"\"A\"\"\"\n1,2\n", "f (Hz)|L \"A\": 1 2"},
    {"A 5\" woofer\n0 -1.5\n20.5 2\nand 1\" tweeter\n", PLAIN},
    {"Polar,,\nHz,0,90\n1.5,2,3\n4,5,6\n", "Hz|0|90: 1.5 2 3 / 4 5 6"},
    {"Data: 2 sets\nb1 = 1 2\nb2 = 3 4\nb3 = 5 6\nData: y x\n1 2\n3 4\n", "y|x: 1 2 / 3 4"},
    {"Data: 3 May\n0 -1.5\n20.5 2\n", PLAIN},
    /* Empty cells and columns of text */
    {"a;b;c\n;2;3\n4;;6\n7;8;\n", "a|b|c: nan 2 3 / 4 nan 6 / 7 8 nan"},
    {"a\tb\n1\tNaN\n#N/A\t2\n3\t-\n4\t5\n", "a|b: 1 nan / nan 2 / 3 nan / 4 5"},
    {"a,b,c\n1.5,2\n3,4,5\n6,7,8\n", "a|b|c: 1.5 2 nan / 3 4 5 / 6 7 8"},
    {"20,5;1,5;mic, 5;seat, 3\n", "|||: 20.5 1.5 nan nan"},
    {"n,x,y\n/a/b.wav,1,2\nc d,3,4\n", "n|x|y: nan 1 2 / nan 3 4"},
    {"x,y,n\n1,2,seat 3 4\n5,6,seat 7 8\n", "x|y|n: 1 2 nan / 5 6 nan"},
    {"x,y,n\n1,2,\"a\n3,4,b\"\n5,6,c\n", "x|y|n: 1 2 nan / 5 6 nan"},
    {"x;y;n\n1,5;2;a\n3;4;1.2\n5;6;b\n7;8;c\n", "x|y|n: 1.5 2 nan / 3 4 nan / 5 6 nan / 7 8 nan"},
};

static const Case refused[] = {
    {"", "“t” holds no rows of numbers"},
    {"Hz,dB\n", "“t” holds no rows of numbers"},
    {"1;2,5\n3;4\n5;6.5\n", "line 3: “6.5” has another decimal mark than “2,5” in line 1"},
    {"500;1\n1.000;2\n", "line 2: the mark in “1.000” is ambiguous"},
    {"1,000\t1\n2,000\t2\n", "line 1: the mark in “1,000” is ambiguous"},
    {"20,1,5\n30,2,5\n", "line 1: its commas may be decimal marks"},
    {"Hz,dB\n20,1,5\n30,2,5\n", "line 2: its commas may be decimal marks"},
    {"Hz,dB\n20,1\n30,2\n40,2,5\n", "line 4: its commas may be decimal marks"},
    {"1 2\n3 4\n5 6 7\n8 9\n", "line 3: it has 3 cells, where the other rows have 2"},
    {"1 2 3\n4 5\n6 7 8\n", "line 2: it has 2 cells, where the other rows have 3"},
    {"1 2\r\n\r\n3 4O\r\n5 6\r\n", "line 3: “4O” is not a number"},
    {"1 2\n3 1e999\n5 6\n", "line 2: “1e999” is not a number"},
    {"1 2\nSecond run\n3 4\n", "line 2: “Second” is not a number"},
    {"1 2\n3 4\nData: y x\n5 6\n", "line 3: “Data:” is not a number"},
    {"\"a\nb\",c\n1,2\n3,x\n5,6\n", "line 4: “x” is not a number"},
    /* A damaged first or last row is no title or footer. */
    {"2O 1\n3 4\n5 6\n", "line 1: “2O” is not a number"},
    {"x,y\n1,(2.5)\n3,4\n5,6\n", "line 2: “(2.5)” is not a number"},
    {"x,y\nabout 1,2\n3,4\n5,6\n", "line 2: “about 1” is not a number"},
    {"x,y\n#VALUE!,2\n3,4\n5,6\n", "line 2: “#VALUE!” is not a number"},
    {"1,2\n3,4\n5,overload\n", "line 3: “overload” is not a number"},
    {"1 2\n3 4\n5 <6\n", "line 3: “<6” is not a number"},
};

static void test_forms(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(readable); i++) {
        g_autofree char *actual = describe(readable[i].file);
        if (!g_str_equal(actual, readable[i].expected))
            g_test_fail_printf("Case %zu gives %s, not %s", i, actual, readable[i].expected);
    }
}

static void test_refusals_name_line_and_cause(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autofree char *actual = describe(refused[i].file);
        assert_contains(actual, refused[i].expected);
    }
}

static void test_no_column_is_cut_off(void)
{
    g_autoptr(GString) row = g_string_new(NULL);
    for (int i = 0; i < 255; i++)
        g_string_append_printf(row, "%d\t", i);
    g_autoptr(PvReadTable) table = parse(row->str, NULL);
    g_assert_cmpuint(table->column_count, ==, 255);
    g_autofree char *message = describe(g_string_append(row, "255\t256")->str);
    assert_contains(message, "line 1: it has more than 255 columns");
}

static void assert_unreadable(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(pv_table_read(path, &error));
    assert_contains(error->message, path);
    assert_contains(error->message, cause);
}

static void test_what_is_no_text(void)
{
    assert_unreadable(scratch("absent"), "No such file");
    assert_unreadable(scratch(""), "Is a directory");
    g_assert_true(g_file_set_contents(scratch("a.xlsx"), "PK\3\4\0\0 1 2\n3 4\n", 15, NULL));
    assert_unreadable(scratch("a.xlsx"), "save it as CSV");
}

static void test_size_limit(void)
{
    const char *path = scratch("large.txt");
    g_assert_true(g_file_set_contents(path, "1 2\n", -1, NULL));
    g_assert_cmpint(truncate(path, 64000001), ==, 0);
    assert_unreadable(path, "larger than 64 MB");
    /* A pipe has no size to ask for. */
    assert_refused(ARGS("sh", "-c", "cat \"$0\" | \"$PARSEVAL_CLI\" trace -", path), 1,
                   "“standard input” is larger than 64 MB");
}

static void test_own_csv(void)
{
    static const char *const names[] = {"=1+1",       "a, 1, 2, b", "a;1;2;b",
                                        "a\t1\t2\tb", "a 1 2",      "\"\n3,4,\"\n",
                                        "# a # b",    "<b>&",       ""};
    static const double values[] = {1.0 / 3, -5e-324, 1e300, 1000, 0, 1.125};
    for (size_t n = 0; n < G_N_ELEMENTS(names); n++) {
        g_autoptr(PvTable) written = pv_table_new(G_N_ELEMENTS(values));
        pv_fields_add_text(&written->meta, "source", names[n]);
        pv_table_add_copy(written, "x", values);
        char **texts = pv_table_add_texts(written, "name");
        pv_table_add_copy(written, "y", values);
        for (size_t row = 0; row < written->row_count; row++)
            texts[row] = g_strdup(names[n]);
        FILE *stream = fopen(scratch("own.csv"), "we");
        pv_csv_write(written, stream);
        fclose(stream);

        g_autoptr(GError) error = NULL;
        g_autoptr(PvReadTable) table = pv_table_read(scratch("own.csv"), &error);
        g_assert_no_error(error);
        g_assert_cmpuint(table->column_count, ==, 3);
        g_assert_false(table->columns[1].numeric);
        for (size_t c = 0; c < 3; c += 2)
            g_assert_cmpmem(table->columns[c].values, table->row_count * sizeof(double), values,
                            sizeof values);
    }
}

/* Their data starts in line 61, whatever the head holds. */
static void test_nist(void)
{
    const char *folder = outside_data("nist");
    g_autoptr(GPtrArray) paths = folder ? list_folder(folder) : NULL;
    for (guint i = 0; paths && i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvReadTable) table = pv_table_read(paths->pdata[i], &error);
        g_assert_no_error(error);
        g_assert_cmpstr(table->columns[0].name, ==, "y");
        g_assert_cmpuint(table->lines[0], ==, 61);

        g_autofree char *text = read_text(paths->pdata[i]);
        g_auto(GStrv) lines = g_strsplit(text, "\n", 61);
        char *rest = lines[60];
        for (size_t row = 0; row < table->row_count; row++)
            for (size_t c = 0; c < table->column_count; c++)
                assert_near(table->columns[c].values[row], g_ascii_strtod(rest, &rest), 0);
        g_assert_cmpstr(g_strchomp(rest), ==, "");
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/table-reader/forms", test_forms);
    g_test_add_func("/table-reader/refusals-name-line-and-cause",
                    test_refusals_name_line_and_cause);
    g_test_add_func("/table-reader/no-column-is-cut-off", test_no_column_is_cut_off);
    g_test_add_func("/table-reader/what-is-no-text", test_what_is_no_text);
    g_test_add_func("/table-reader/size-limit", test_size_limit);
    g_test_add_func("/table-reader/own-csv", test_own_csv);
    g_test_add_func("/table-reader/nist", test_nist);
    return test_finish();
}

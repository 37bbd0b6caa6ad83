/* Which columns and rows of a table make a response. */
#include "formats/response-file.h"
#include "support/check.h"

/* As "unit: hz db deg / …", or the message. */
static char *describe(const char *file)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *copy = g_strdup(file);
    g_autoptr(PvReadTable) table = pv_table_parse(copy, "t", &error);
    g_autoptr(PvResponse) response = table ? pv_response_from_table(table, &error) : NULL;
    if (!response)
        return g_strdup(error->message);

    GString *text = g_string_new(response->unit);
    for (size_t i = 0; i < response->count; i++) {
        g_string_append_printf(text, "%s %g %g", i > 0 ? " /" : ":", response->frequency_hz[i],
                               response->level_db[i]);
        if (response->phase_deg)
            g_string_append_printf(text, " %g", response->phase_deg[i]);
    }
    return g_string_free(text, FALSE);
}

static void test_columns_and_rows(void)
{
    static const char *const cases[][2] = {
        {"0 1 2\n20 3 4\n", "dB: 0 1 2 / 20 3 4"},
        {"PHASE;LEVEL;FREQUENCY\n1;2;3\n", "dB: 3 2 1"},
        {"Phase response;Response;Frequency\n1;2;3\n", "dB: 3 2 1"},
        {"No.\tfreq (KHZ)\tspl\n1\t0,5\t70\n", "dB SPL: 500 70"},
        {"Hz,dBFS,phase_rad\n20,-3,1.5707963\n", "dBFS: 20 -3 90"},
        {"Hz,dB,deg\n20,-3,45\n", "dB: 20 -3 45"},
        {"Frequenz;Wert;Klirr\n20;1;2\n", "dB: 20 1"},
        {"* Freq(Hz), SPL(dB), Phase(degrees)\n20.5, 70, -10\n", "dB SPL: 20.5 70 -10"},
        {"Hz,dB\n,0\n30,1\n20,2\n", "dB: 20 2 / 30 1"},
        {"0 -inf\n20 1\n20 2\n30 3\n", "dB: 20 1 / 30 3"},
        {"20;1;5\n30;2;\n", "dB: 20 1 / 30 2"},

        {"20\n30\n", "“t”, line 1: two columns of numbers are needed: the frequency in Hz, and the "
                     "level in dB"},
        {"20;1 dB\n30;2 dB\n", "“t”, line 1: “1 dB” is not a number"},
        {"Hz;Level;THD\n20;1 dB;5\n30;2 dB;6\n", "“t”, line 2: “1 dB” is not a number"},
        {"time_s,leq_db\n0.5,70\n",
         "“t”, line 2: the column “time_s” holds times, not frequencies"},
        {"-5 1\n20 2\n", "“t”, line 1: -5 Hz is not a frequency of sound"},
        {"5 1\n20 2000\n", "“t”, line 2: 2000 is not a level in decibels"},
        {"10 1\n30 2\n20 3\n40 4\n", "“t”, line 3: 20 Hz is out of order beside 30 Hz. The rows "
                                     "must be sorted by frequency, and hold one curve"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *actual = describe(cases[i][0]);
        g_assert_cmpstr(actual, ==, cases[i][1]);
    }
}

/* In these files, a row is a line that starts with a digit. */
static void assert_every_row_is_read(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PvResponse) response = pv_response_read(path, &error);
    g_assert_no_error(error);
    g_autofree char *text = read_text(path);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    size_t row = 0;
    for (size_t i = 0; lines[i]; i++) {
        char *rest = lines[i];
        if (!g_ascii_isdigit(*rest))
            continue;
        g_assert_cmpuint(row, <, response->count);
        assert_near(response->frequency_hz[row], g_ascii_strtod(rest, &rest), 0);
        assert_near(response->level_db[row], g_ascii_strtod(rest, &rest), 0);
        assert_near(response->phase_deg ? response->phase_deg[row] : 0, g_ascii_strtod(rest, NULL),
                    0);
        row++;
    }
    g_assert_cmpuint(row, ==, response->count);
}

static void test_real_microphones(void)
{
    const char *folder = outside_data("calibration");
    g_autoptr(GPtrArray) paths = folder ? list_folder(folder) : NULL;
    for (guint i = 0; paths && i < paths->len; i++)
        assert_every_row_is_read(paths->pdata[i]);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/response-file/columns-and-rows", test_columns_and_rows);
    g_test_add_func("/response-file/real-microphones", test_real_microphones);
    return test_finish();
}

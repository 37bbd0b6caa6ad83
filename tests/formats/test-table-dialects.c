/* Random tables, written in random dialects, read back as they were. */
#include "formats/table-reader.h"
#include "formats/text.h"
#include "support/check.h"

#define TABLES 3000
#define MOST_ROWS 12
#define MOST_COLUMNS 5
#define PICK(random, ...)                                                                          \
    pick(random, (const char *const[]){__VA_ARGS__},                                               \
         G_N_ELEMENTS(((const char *const[]){__VA_ARGS__})))

static const char *pick(GRand *random, const char *const *choices, int count)
{
    return choices[g_rand_int_range(random, 0, count)];
}

static bool one_in(GRand *random, int count)
{
    return g_rand_int_range(random, 0, count) == 0;
}

typedef struct {
    GRand *random;
    const char *separator;
    const char *line_end;
    const char *quote;
    bool spaced; /* then no cell can be empty */
    char mark;
    int rows;
    int columns;
    int text_column; /* or -1 */
    const char *names[MOST_COLUMNS];
    double values[MOST_ROWS][MOST_COLUMNS];
    size_t lines[MOST_ROWS];
    size_t line_count;
    GString *text;
} Sample;

static Sample choose_dialect(GRand *random)
{
    Sample sample = {.random = random, .text = g_string_new(NULL)};
    sample.separator = PICK(random, "\t", " ", "    ", ",", ", ", ";", "; ", "|");
    sample.line_end = PICK(random, "\n", "\r\n", "\r");
    sample.quote = PICK(random, "", "", "", "\"");
    sample.spaced = sample.separator[0] == ' ';
    const bool comma_is_free = *sample.quote || !g_str_equal(sample.separator, ",");
    sample.mark = comma_is_free && g_rand_boolean(random) ? ',' : '.';
    sample.rows = g_rand_int_range(random, 3, MOST_ROWS + 1);
    sample.columns = g_rand_int_range(random, 2, MOST_COLUMNS + 1);
    sample.text_column =
        sample.columns > 2 && one_in(random, 3) ? g_rand_int_range(random, 0, sample.columns) : -1;
    return sample;
}

static void add_line(Sample *sample, const char *text)
{
    g_string_append(g_string_append(sample->text, text), sample->line_end);
    sample->line_count++;
}

static void add_cell(Sample *sample, int column, const char *text)
{
    g_string_append_printf(sample->text, "%s%s%s%s", column > 0 ? sample->separator : "",
                           sample->quote, text, sample->quote);
}

/* The first row settles the decimal mark. Without it, a table could be ambiguous. */
static double add_number(Sample *sample, int row, int column)
{
    const char *format =
        row == 0 ? "%.4f" : PICK(sample->random, "%.0f", "%.1f", "%.3f", "%+.2f", "%.5E", "%.17g");
    const double size = pow(10, g_rand_int_range(sample->random, -2, 6));
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, format, size * g_rand_double_range(sample->random, -1, 1));
    const double value = g_ascii_strtod(text, NULL);
    add_cell(sample, column, g_strdelimit(text, ".", sample->mark));
    return value;
}

static void add_row(Sample *sample, int row)
{
    GRand *random = sample->random;
    const int gap =
        row > 1 && one_in(random, 4) ? g_rand_int_range(random, 0, sample->columns) : -1;
    for (int c = 0; c < sample->columns; c++) {
        sample->values[row][c] = NAN;
        if (c == sample->text_column)
            add_cell(sample, c, PICK(random, "left", "Büro", "A4", "e", "2020-05-03"));
        else if (c == gap)
            add_cell(sample, c, sample->spaced ? "NaN" : PICK(random, "", "", "n/a"));
        else
            sample->values[row][c] = add_number(sample, row, c);
    }
    add_line(sample, "");
    sample->lines[row] = sample->line_count;
}

static void write_table(Sample *sample)
{
    GRand *random = sample->random;
    for (int i = g_rand_int_range(random, 0, 3); i > 0; i--)
        add_line(sample, PICK(random, "", "Meßprotokoll", "\"Serial 7, gain -1.5 dB\"", "# 1 2 3",
                              "*1000Hz\t-40.5", "Run 12 of the left microphone; by Lab B"));
    const bool header = g_rand_boolean(random);
    for (int c = 0; header && c < sample->columns; c++)
        add_cell(sample, c, sample->names[c] = PICK(random, "FREQ", "level", "x1", "Höhe", "t(s)"));
    if (header)
        add_line(sample, "");
    for (int row = 0; row < sample->rows; row++) {
        if (one_in(random, 8))
            add_line(sample, PICK(random, "", " \t", "# 4.5 6,7", "// again"));
        add_row(sample, row);
    }
    if (one_in(random, 4))
        add_line(sample, "End of table");
    if (one_in(random, 4))
        g_string_truncate(sample->text, sample->text->len - strlen(sample->line_end));
}

static char *encode_and_decode(Sample *sample)
{
    const char *encoding =
        PICK(sample->random, "UTF-8", "ISO-8859-1", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");
    if (strstr(encoding, "32") || (encoding[0] == 'U' && g_rand_boolean(sample->random)))
        g_string_prepend(sample->text, "\uFEFF");
    gsize count = 0;
    g_autofree char *bytes =
        g_convert(sample->text->str, -1, encoding, "UTF-8", NULL, &count, NULL);
    return pv_text_decode((const guint8 *)bytes, count);
}

static bool matches(const PvReadTable *table, const Sample *sample)
{
    bool same =
        (int)table->row_count == sample->rows && (int)table->column_count == sample->columns;
    for (int c = 0; same && c < sample->columns; c++) {
        const PvReadColumn *column = &table->columns[c];
        same = column->numeric == (c != sample->text_column) &&
               (!sample->names[c] || g_str_equal(column->name, sample->names[c]));
        for (int row = 0; same && row < sample->rows; row++)
            same = table->lines[row] == sample->lines[row] &&
                   (isnan(sample->values[row][c]) ? isnan(column->values[row])
                                                  : column->values[row] == sample->values[row][c]);
    }
    return same;
}

static void test_round_trips(void)
{
    for (guint32 seed = 0; seed < TABLES; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        Sample sample = choose_dialect(random);
        g_autoptr(GString) written = sample.text;
        write_table(&sample);
        g_autofree char *text = encode_and_decode(&sample);
        g_assert_nonnull(text);

        g_autoptr(GError) error = NULL;
        g_autoptr(PvReadTable) table = pv_table_parse(text, "t", &error);
        if (!table || !matches(table, &sample))
            g_error("Seed %u: %s\n%s", seed, error ? error->message : "misread", written->str);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/table-dialects/round-trips", test_round_trips);
    return test_finish();
}

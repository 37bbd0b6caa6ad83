#include "formats/table-reader.h"

#include "base/error.h"
#include "formats/layout.h"
#include "formats/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_CELLS (PV_TEXT_BYTES_MAX / 2)
#define QUOTED_CHARACTERS 40

bool pv_read_table_fail(const PvReadTable *table, size_t line, GError **error, const char *format,
                        ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return pv_fail(error, PV_ERROR_INPUT, _("“%s”, line %zu: %s"), table->title, line, cause);
}

/* A cell that a message may quote. */
typedef struct {
    size_t line; /* 0 until there is one */
    PvCell cell;
} Witness;

static void keep_first(Witness *witness, size_t line, const PvCell *cell)
{
    if (witness->line == 0)
        *witness = (Witness){line, *cell};
}

static char *quoted(const PvCell *cell)
{
    g_autofree char *text = pv_cell_text(cell);
    return g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), QUOTED_CHARACTERS));
}

enum {
    POINT,
    COMMA
};

/* What the numbers say about the decimal mark. Each array is by mark. */
typedef struct {
    Witness certain[2];
    Witness either[2];   /* such as 1.000 and 1,000 */
    bool among_whole[2]; /* one of those shares a column with whole numbers */
    bool whole[PV_CELLS_MAX];
    bool doubtful[PV_CELLS_MAX][2];
} Evidence;

typedef struct {
    GPtrArray *lines;
    PvLayout layout;
    GStrv names; /* or NULL */
    PvCells cells;
    Evidence evidence;
    PvReadTable *table;
} Reader;

static void weigh(Evidence *evidence, size_t line, size_t column, const PvCell *cell)
{
    const int mark = memchr(cell->text, ',', cell->length) ? COMMA : POINT;
    if (isnan(cell->by_comma) || isnan(cell->by_point)) {
        keep_first(&evidence->certain[isnan(cell->by_comma) ? POINT : COMMA], line, cell);
    } else if (cell->by_comma != cell->by_point) {
        keep_first(&evidence->either[mark], line, cell);
        evidence->doubtful[column][mark] = true;
    } else {
        evidence->whole[column] = true;
    }
    for (int i = POINT; i <= COMMA; i++)
        evidence->among_whole[i] |= evidence->whole[column] && evidence->doubtful[column][i];
}

/* Tables that were joined repeat their header. */
static bool split_row(Reader *reader, size_t index)
{
    const char *line = reader->lines->pdata[index];
    return pv_layout_split(&reader->layout, line, &reader->cells) &&
           !(reader->layout.first > 0 &&
             g_str_equal(line, reader->lines->pdata[reader->layout.first - 1]));
}

static bool fail_on_commas(const PvReadTable *table, size_t line, GError **error)
{
    return pv_read_table_fail(
        table, line, error,
        _("its commas may be decimal marks as well as separators. Separate the columns by "
          "semicolons or tabs, or give each a name in a header"));
}

static bool survey(Reader *reader, GError **error)
{
    const PvLayout *layout = &reader->layout;
    const PvCells *cells = &reader->cells;
    for (size_t i = layout->first; i < layout->end; i++) {
        if (!split_row(reader, i))
            continue;
        reader->table->row_count++;
        for (size_t c = 0; c < cells->count; c++) {
            if (cells->cells[c].kind != PV_CELL_NUMBER)
                continue;
            if (c >= layout->width && layout->separator == PV_SEPARATOR_COMMA)
                return fail_on_commas(reader->table, i + 1, error);
            if (c >= layout->width)
                return pv_read_table_fail(reader->table, i + 1, error,
                                          _("it has %zu cells, where the other rows have %zu"),
                                          cells->count, layout->width);
            weigh(&reader->evidence, i + 1, c, &cells->cells[c]);
        }
        if (cells->count < layout->width && layout->separator >= PV_SEPARATOR_SPACE &&
            reader->table->short_line == 0)
            reader->table->short_line = i + 1;
    }
    return reader->table->row_count * layout->width <= MOST_CELLS ||
           pv_fail(error, PV_ERROR_INPUT, _("“%s” has too many cells"), reader->table->title);
}

static bool choose_mark(const Reader *reader, int *mark, GError **error)
{
    const Evidence *evidence = &reader->evidence;
    const Witness *certain = evidence->certain;
    if (certain[POINT].line > 0 && certain[COMMA].line > 0) {
        const int later = certain[COMMA].line >= certain[POINT].line ? COMMA : POINT;
        g_autofree char *here = quoted(&certain[later].cell);
        g_autofree char *there = quoted(&certain[!later].cell);
        return pv_read_table_fail(
            reader->table, certain[later].line, error,
            _("“%s” has another decimal mark than “%s” in line %zu. Use one throughout"), here,
            there, certain[!later].line);
    }

    const bool decided = certain[POINT].line + certain[COMMA].line > 0;
    const Witness *best = decided ? certain : evidence->either;
    *mark = best[COMMA].line > 0 ? COMMA : POINT;
    /* Semicolons go with decimal commas, and the other separators with decimal points. */
    const bool usual = (reader->layout.separator == PV_SEPARATOR_SEMICOLON) == (*mark == COMMA);
    if (decided || (best[!*mark].line == 0 && (usual || !evidence->among_whole[*mark])))
        return true;
    g_autofree char *text = quoted(&best[*mark].cell);
    return pv_read_table_fail(reader->table, best[*mark].line, error,
                              _("the mark in “%s” is ambiguous: it may part thousands or decimals. "
                                "Save the numbers without thousands separators"),
                              text);
}

static bool judge_commas(const Reader *reader, GError **error)
{
    const Evidence *evidence = &reader->evidence;
    PvReadTable *table = reader->table;
    const size_t marked = evidence->certain[POINT].line + evidence->certain[COMMA].line +
                          evidence->either[POINT].line + evidence->either[COMMA].line;
    if (reader->layout.separator != PV_SEPARATOR_COMMA || marked > 0)
        return true;
    size_t last = reader->layout.width;
    while (last > 0 && !reader->layout.numeric[last - 1])
        last--;
    table->commas_in_doubt = !reader->names && last > 2;
    if (reader->names && g_strv_length(reader->names) < last)
        return fail_on_commas(table, reader->layout.first + 1, error);
    return table->short_line == 0 || last <= 2 || fail_on_commas(table, table->short_line, error);
}

static void fill(Reader *reader, int mark)
{
    PvReadTable *table = reader->table;
    table->lines = g_new(size_t, table->row_count);
    table->column_count = reader->layout.width;
    table->columns = g_new(PvReadColumn, table->column_count);
    for (size_t c = 0; c < table->column_count; c++)
        table->columns[c] = (PvReadColumn){
            .name =
                g_strdup(reader->names && c < g_strv_length(reader->names) ? reader->names[c] : ""),
            .numeric = reader->layout.numeric[c],
            .values = g_new(double, table->row_count)};

    size_t row = 0;
    for (size_t i = reader->layout.first; i < reader->layout.end; i++) {
        if (!split_row(reader, i))
            continue;
        for (size_t c = 0; c < table->column_count; c++) {
            const PvCell *cell = c < reader->cells.count ? &reader->cells.cells[c] : NULL;
            PvReadColumn *column = &table->columns[c];
            column->values[row] = !cell           ? (double)NAN
                                  : mark == COMMA ? cell->by_comma
                                                  : cell->by_point;
            if (cell && cell->kind == PV_CELL_TEXT && column->bad_line == 0) {
                column->bad_line = i + 1;
                column->bad_text = quoted(cell);
            }
        }
        table->lines[row++] = i + 1;
    }
}

static void clear_column(const PvReadColumn *column)
{
    g_free(column->name);
    g_free(column->values);
    g_free(column->bad_text);
}

static void drop_empty_columns(PvReadTable *table)
{
    size_t kept = 0;
    for (size_t c = 0; c < table->column_count; c++) {
        PvReadColumn column = table->columns[c];
        bool holds_number = false;
        for (size_t row = 0; row < table->row_count && !holds_number; row++)
            holds_number = !isnan(column.values[row]);
        column.numeric |= holds_number && column.bad_line == 0;
        if (holds_number || column.bad_line > 0 || column.name[0] != '\0')
            table->columns[kept++] = column;
        else
            clear_column(&column);
    }
    table->column_count = kept;
}

static char *preamble_of(const Reader *reader)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < reader->layout.first; i++)
        g_string_append_c(g_string_append(text, reader->lines->pdata[i]), '\n');
    return g_string_free(text, FALSE);
}

PvReadTable *pv_table_parse(char *text, const char *title, GError **error)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    while (text)
        g_ptr_array_add(lines, strsep(&text, "\n"));

    g_autoptr(PvReadTable) table = g_new0(PvReadTable, 1);
    g_autofree Reader *reader = g_new0(Reader, 1);
    table->title = g_strdup(title);
    reader->table = table;
    reader->lines = lines;
    reader->layout = pv_layout_find(lines);
    if (reader->layout.first == reader->layout.end) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("“%s” holds no rows of numbers"), title);
        return NULL;
    }

    g_auto(GStrv) names = reader->names = pv_layout_header(&reader->layout, lines);
    int mark = POINT;
    if (!survey(reader, error) || !choose_mark(reader, &mark, error) ||
        !judge_commas(reader, error))
        return NULL;
    table->preamble = preamble_of(reader);
    fill(reader, mark);
    drop_empty_columns(table);
    return g_steal_pointer(&table);
}

PvReadTable *pv_table_read(const char *path, GError **error)
{
    g_autofree char *title = pv_text_title(path);
    g_autofree char *text = pv_text_read(path, error);
    return text ? pv_table_parse(text, title, error) : NULL;
}

void pv_read_table_free(PvReadTable *table)
{
    for (size_t c = 0; c < table->column_count; c++)
        clear_column(&table->columns[c]);
    g_free(table->columns);
    g_free(table->lines);
    g_free(table->preamble);
    g_free(table->title);
    g_free(table);
}

bool pv_read_table_check_column(const PvReadTable *table, const PvReadColumn *column,
                                GError **error)
{
    return column->bad_line == 0 || pv_read_table_fail(table, column->bad_line, error,
                                                       _("“%s” is not a number"), column->bad_text);
}

bool pv_read_table_check_commas(const PvReadTable *table, GError **error)
{
    return !table->commas_in_doubt || fail_on_commas(table, table->lines[0], error);
}

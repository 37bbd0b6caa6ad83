#include "formats/table-reader.h"

#include "base/error.h"
#include "formats/decimal-mark.h"
#include "formats/lines.h"
#include "formats/table-header.h"
#include "formats/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_CELLS (PV_TEXT_BYTES_MAX / 2)

typedef struct {
    GPtrArray *lines;
    PvLayout layout;
    const char *header; /* the line above the first row */
    GStrv names;        /* or NULL */
    PvCells cells;
    PvMarkEvidence evidence;
    size_t short_line; /* the first row that lacks a cell, or 0 */
    PvReadTable *table;
} Reader;

/* Tables that were joined repeat their header. */
static bool split_row(Reader *reader, size_t index)
{
    const char *line = reader->lines->pdata[index];
    return pv_layout_split(&reader->layout, line, &reader->cells) &&
           (index == reader->layout.first || !g_str_equal(line, reader->header));
}

static size_t numeric_width(const PvLayout *layout)
{
    size_t width = layout->width;
    while (width > 0 && !layout->numeric[width - 1])
        width--;
    return width;
}

static bool survey_row(Reader *reader, size_t line, GError **error)
{
    const PvLayout *layout = &reader->layout;
    const PvCells *cells = &reader->cells;
    size_t numbers = 0;
    bool misfit = false;
    for (size_t c = 0; c < cells->count; c++) {
        if (cells->cells[c].kind != PV_CELL_NUMBER)
            continue;
        if (c == PV_CELLS_MAX - 1)
            return pv_read_table_fail(reader->table, line, error, _("it has more than %d columns"),
                                      PV_CELLS_MAX - 1);
        numbers++;
        misfit |= c >= layout->width;
        if (!layout->textual[c])
            pv_mark_weigh(&reader->evidence, line, &cells->cells[c]);
    }
    if (misfit && layout->separator == PV_SEPARATOR_COMMA)
        return pv_read_table_fail_on_commas(reader->table, line, error);

    const bool lacking = numbers >= 2 && cells->count < numeric_width(layout);
    if (lacking && reader->short_line == 0)
        reader->short_line = line;
    /* Spaces do not tell which cell is missing. */
    misfit |= lacking && layout->separator == PV_SEPARATOR_SPACE;
    return !misfit || pv_read_table_fail(reader->table, line, error,
                                         _("it has %zu cells, where the other rows have %zu"),
                                         cells->count, layout->width);
}

static bool survey(Reader *reader, GError **error)
{
    for (size_t i = reader->layout.first; i < reader->layout.end; i++) {
        if (!split_row(reader, i))
            continue;
        reader->table->row_count++;
        if (!survey_row(reader, i + 1, error))
            return false;
    }
    return reader->table->row_count * reader->layout.width <= MOST_CELLS ||
           pv_fail(error, PV_ERROR_INPUT, _("“%s” has too many cells"), reader->table->title);
}

static bool judge_commas(const Reader *reader, GError **error)
{
    PvReadTable *table = reader->table;
    if (reader->layout.separator != PV_SEPARATOR_COMMA || pv_mark_was_seen(&reader->evidence))
        return true;
    const size_t last = numeric_width(&reader->layout);
    table->commas_in_doubt = !reader->names && last > 2;
    if (reader->names && g_strv_length(reader->names) < last)
        return pv_read_table_fail_on_commas(table, reader->layout.first + 1, error);
    return reader->short_line == 0 ||
           pv_read_table_fail_on_commas(table, reader->short_line, error);
}

static void fill(Reader *reader, PvDecimalMark mark)
{
    PvReadTable *table = reader->table;
    table->lines = g_new(size_t, table->row_count);
    table->column_count = reader->layout.width;
    table->columns = g_new(PvReadColumn, table->column_count);
    for (size_t c = 0; c < table->column_count; c++)
        table->columns[c] = (PvReadColumn){
            .name =
                g_strdup(reader->names && c < g_strv_length(reader->names) ? reader->names[c] : ""),
            .number = c + 1,
            .numeric = reader->layout.numeric[c],
            .values = g_new(double, table->row_count)};

    size_t row = 0;
    for (size_t i = reader->layout.first; i < reader->layout.end; i++) {
        if (!split_row(reader, i))
            continue;
        for (size_t c = 0; c < table->column_count; c++) {
            const PvCell *cell = c < reader->cells.count ? &reader->cells.cells[c] : NULL;
            PvReadColumn *column = &table->columns[c];
            column->values[row] = !cell                   ? (double)NAN
                                  : mark == PV_MARK_COMMA ? cell->by_comma
                                                          : cell->by_point;
            if (cell && cell->kind == PV_CELL_TEXT && column->bad_line == 0) {
                column->bad_line = i + 1;
                column->bad_text = pv_cell_excerpt(cell);
            }
        }
        table->lines[row++] = i + 1;
    }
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
            pv_read_column_clear(&column);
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
    g_autoptr(GPtrArray) lines = pv_lines_split(text);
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

    reader->header = pv_lines_above(lines, &(size_t){reader->layout.first});
    g_auto(GStrv) names = reader->names = pv_table_header(&reader->layout, lines);
    PvDecimalMark mark = PV_MARK_POINT;
    if (!survey(reader, error) ||
        !pv_mark_choose(&reader->evidence, reader->layout.separator, table, &mark, error) ||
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

#include "formats/layout.h"

#include "formats/lines.h"

#define SAMPLED_LINES 1000 /* at each end */

bool pv_layout_split(const PvLayout *layout, const char *line, PvCells *cells)
{
    /* Between semicolons, a row with an empty first cell starts as a comment does. */
    const bool may_be_row = layout->separator == PV_SEPARATOR_SEMICOLON && line[0] == ';';
    if (pv_line_is_comment(line) && !may_be_row)
        return false;
    pv_cells_split(cells, line, layout->separator);
    return pv_cells_have(cells, PV_CELL_NUMBER) ||
           (pv_cells_have(cells, PV_CELL_TEXT) && !may_be_row);
}

static size_t next_sampled(const GPtrArray *lines, size_t from, size_t index)
{
    return index + 1 == from + SAMPLED_LINES && lines->len > index + SAMPLED_LINES + 1
               ? lines->len - SAMPLED_LINES
               : index + 1;
}

static size_t count_numbers(const PvCells *cells)
{
    size_t numbers = 0;
    for (size_t c = 0; c < cells->count; c++)
        numbers += cells->cells[c].kind == PV_CELL_NUMBER;
    return numbers;
}

/* The numbers that another separator would free from the cells of text. */
static size_t count_hidden_numbers(const PvCells *cells)
{
    static const struct {
        char mark;
        PvSeparator separator;
    } others[] = {
        {',', PV_SEPARATOR_COMMA}, {';', PV_SEPARATOR_SEMICOLON}, {'\t', PV_SEPARATOR_TAB}};
    size_t numbers = 0;
    for (const PvCell *cell = cells->cells; cell < cells->cells + cells->count; cell++) {
        for (size_t i = 0; i < G_N_ELEMENTS(others) && cell->kind == PV_CELL_TEXT; i++) {
            if (cell->quoted || !memchr(cell->text, others[i].mark, cell->length))
                continue;
            g_autofree char *text = pv_cell_text(cell);
            PvCells parts;
            pv_cells_split(&parts, text, others[i].separator);
            numbers += count_numbers(&parts);
        }
    }
    return numbers;
}

/* Cut at its spaces, "20,1.5,seat 3 4" has two numbers too, but its first cell gives it away. */
static size_t score_of(const PvCells *cells)
{
    const size_t numbers = count_numbers(cells);
    if (numbers < 2)
        return numbers;
    return count_hidden_numbers(cells) >= 2 ? 2 : 3;
}

/* The right separator gives the most rows of one width with two numbers in them. */
static void choose_separator(PvLayout *best, const GPtrArray *lines, PvCells *cells)
{
    size_t best_score = 0;
    for (PvSeparator separator = 0; separator < PV_SEPARATOR_COUNT; separator++) {
        const PvLayout layout = {.separator = separator};
        size_t scores[PV_CELLS_MAX + 1] = {0};
        for (size_t i = best->first; i < lines->len; i = next_sampled(lines, best->first, i)) {
            if (pv_layout_split(&layout, lines->pdata[i], cells))
                scores[cells->count] += score_of(cells);
        }
        for (size_t width = 1; width <= PV_CELLS_MAX; width++) {
            if (scores[width] > best_score) {
                best_score = scores[width];
                best->separator = separator;
                best->width = width;
            }
        }
    }
}

static void find_numeric_columns(PvLayout *layout, const GPtrArray *lines, PvCells *cells)
{
    int votes[PV_CELLS_MAX] = {0};
    for (size_t i = layout->first; i < lines->len; i = next_sampled(lines, layout->first, i)) {
        if (!pv_layout_split(layout, lines->pdata[i], cells) || cells->count != layout->width ||
            !pv_cells_have(cells, PV_CELL_NUMBER))
            continue;
        for (size_t c = 0; c < cells->count; c++)
            votes[c] += 2 * (cells->cells[c].kind == PV_CELL_NUMBER) -
                        (cells->cells[c].kind == PV_CELL_TEXT);
    }
    for (size_t c = 0; c < layout->width; c++) {
        layout->numeric[c] = votes[c] > 0;
        layout->textual[c] = votes[c] < 0;
    }
}

/* Between spaces, a number and a word are more often prose, as in "36 observations". */
static bool is_mistyped(const PvLayout *layout, const PvCells *cells, size_t column)
{
    return cells->count == layout->width &&
           (strchr("0123456789+-.", cells->cells[column].text[0]) ||
            (layout->separator != PV_SEPARATOR_SPACE && layout->numeric[0] &&
             cells->cells[0].kind == PV_CELL_NUMBER));
}

/* A row with a mistyped number counts as one, so that it is reported and not taken for a title. */
static bool is_row(const PvLayout *layout, const char *line, PvCells *cells, size_t least_cells)
{
    size_t numbers = 0;
    size_t mistyped = 0;
    size_t columns = 0;
    if (!pv_layout_split(layout, line, cells))
        return false;
    for (size_t c = 0; c < layout->width; c++) {
        const PvCell *cell = &cells->cells[c];
        columns += layout->numeric[c];
        if (!layout->numeric[c] || c >= cells->count || cell->kind == PV_CELL_EMPTY)
            continue;
        if (cell->kind == PV_CELL_TEXT && !is_mistyped(layout, cells, c))
            return false;
        *(cell->kind == PV_CELL_NUMBER ? &numbers : &mistyped) += 1;
    }
    return numbers > 0 && numbers + mistyped >= MIN(least_cells, columns);
}

/* Such as "about 20,1.5". It could also be a header, but it is no "Mean,1.5". */
static bool is_damaged_row(const PvLayout *layout, const char *line, PvCells *cells)
{
    if (!pv_layout_split(layout, line, cells) || cells->count != layout->width)
        return false;
    for (size_t c = 0; c < cells->count; c++) {
        const PvCell *cell = &cells->cells[c];
        if (layout->numeric[c] && cell->kind == PV_CELL_TEXT &&
            strcspn(cell->text, "0123456789#") >= cell->length)
            return false;
    }
    return pv_cells_have(cells, PV_CELL_NUMBER);
}

static bool is_header(const PvLayout *layout, const char *line, PvCells *cells)
{
    bool named = pv_layout_split(layout, line, cells) && cells->count == layout->width;
    for (size_t c = 0; named && c < cells->count; c++)
        named = !layout->numeric[c] || cells->cells[c].kind == PV_CELL_TEXT;
    return named;
}

/* So that they are reported, where they would be passed over as a title or a footer. */
static void include_damaged_ends(PvLayout *layout, const GPtrArray *lines, PvCells *cells)
{
    while (layout->end < lines->len && is_damaged_row(layout, lines->pdata[layout->end], cells))
        layout->end++;
    size_t first = layout->first;
    while (first > 0 && is_damaged_row(layout, lines->pdata[first - 1], cells))
        first--;
    size_t above = first;
    if (is_header(layout, pv_lines_above(lines, &above), cells))
        layout->first = first;
}

static PvLayout find_from(const GPtrArray *lines, size_t start)
{
    g_autofree PvCells *cells = g_new(PvCells, 1);
    PvLayout layout = {.first = start, .end = lines->len};
    choose_separator(&layout, lines, cells);
    find_numeric_columns(&layout, lines, cells);
    while (layout.first < layout.end && !is_row(&layout, lines->pdata[layout.first], cells, 2))
        layout.first++;
    while (layout.end > layout.first && !is_row(&layout, lines->pdata[layout.end - 1], cells, 1))
        layout.end--;
    while (layout.first > start && layout.first < layout.end &&
           is_row(&layout, lines->pdata[layout.first - 1], cells, 1) &&
           cells->count == layout.width)
        layout.first--;
    if (layout.first < layout.end)
        include_damaged_ends(&layout, lines, cells);
    return layout;
}

/* Then the mark at `start` parts two tables, and does not end a head. */
static bool has_row_above(const PvLayout *layout, const GPtrArray *lines, size_t start)
{
    g_autofree PvCells *cells = g_new(PvCells, 1);
    for (size_t i = 0; i < start; i++)
        if (is_row(layout, lines->pdata[i], cells, 2) && cells->count == layout->width)
            return true;
    return false;
}

PvLayout pv_layout_find(const GPtrArray *lines)
{
    size_t start = lines->len;
    while (start > 0 && !pv_line_after_data_mark(lines->pdata[start - 1]))
        start--;
    const PvLayout layout = find_from(lines, start);
    const bool found = layout.first < layout.end && !has_row_above(&layout, lines, start);
    return found || start == 0 ? layout : find_from(lines, 0);
}

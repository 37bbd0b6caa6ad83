#include "formats/layout.h"

#define SAMPLED_LINES 1000 /* at each end */
#define COMMENT_MARKS "#*%!;/"

static bool has_kind(const PvCells *cells, PvCellKind kind)
{
    for (size_t i = 0; i < cells->count; i++)
        if (cells->cells[i].kind == kind)
            return true;
    return false;
}

static bool is_comment(const char *line)
{
    const char first = line[strspn(line, " \t\"")];
    return first != '\0' && strchr(COMMENT_MARKS, first);
}

bool pv_layout_split(const PvLayout *layout, const char *line, PvCells *cells)
{
    /* Between semicolons, a row with an empty first cell starts as a comment does. */
    const bool may_be_row = layout->separator == PV_SEPARATOR_SEMICOLON && line[0] == ';';
    if (is_comment(line) && !may_be_row)
        return false;
    pv_cells_split(cells, line, layout->separator);
    return has_kind(cells, PV_CELL_NUMBER) || (has_kind(cells, PV_CELL_TEXT) && !may_be_row);
}

static size_t next_sampled(const GPtrArray *lines, size_t from, size_t index)
{
    return index + 1 == from + SAMPLED_LINES && lines->len > index + SAMPLED_LINES + 1
               ? lines->len - SAMPLED_LINES
               : index + 1;
}

/* The right separator gives the most rows of one width with two numbers in them. */
static void choose_separator(PvLayout *best, const GPtrArray *lines, PvCells *cells)
{
    size_t best_score = 0;
    for (PvSeparator separator = 0; separator < PV_SEPARATOR_COUNT; separator++) {
        const PvLayout layout = {.separator = separator};
        size_t scores[PV_CELLS_MAX + 1] = {0};
        for (size_t i = best->first; i < lines->len; i = next_sampled(lines, best->first, i)) {
            if (!pv_layout_split(&layout, lines->pdata[i], cells))
                continue;
            size_t numbers = 0;
            for (size_t c = 0; c < cells->count; c++)
                numbers += cells->cells[c].kind == PV_CELL_NUMBER;
            scores[cells->count] += numbers >= 2 ? 3 : numbers;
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
            !has_kind(cells, PV_CELL_NUMBER))
            continue;
        for (size_t c = 0; c < cells->count; c++)
            votes[c] += 2 * (cells->cells[c].kind == PV_CELL_NUMBER) -
                        (cells->cells[c].kind == PV_CELL_TEXT);
    }
    for (size_t c = 0; c < layout->width; c++)
        layout->numeric[c] = votes[c] > 0;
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
        if (cell->kind == PV_CELL_TEXT &&
            (cells->count != layout->width || !strchr("0123456789+-.", cell->text[0])))
            return false;
        *(cell->kind == PV_CELL_NUMBER ? &numbers : &mistyped) += 1;
    }
    return numbers > 0 && numbers + mistyped >= MIN(least_cells, columns);
}

/* NIST's reference sets have a head full of numbers, and name their columns after this. */
static const char *after_data_mark(const char *line)
{
    return g_str_has_prefix(line, "Data:") ? line + strlen("Data:") : NULL;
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
    return layout;
}

PvLayout pv_layout_find(const GPtrArray *lines)
{
    size_t start = lines->len;
    while (start > 0 && !after_data_mark(lines->pdata[start - 1]))
        start--;
    const PvLayout layout = find_from(lines, start);
    return layout.first < layout.end || start == 0 ? layout : find_from(lines, 0);
}

static bool is_unit(const char *name)
{
    static const char *const units[] = {"",  "hz", "khz", "db", "dbfs", "deg",
                                        "°", "s",  "ms",  "v",  "-",    NULL};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return name[0] == '(' || name[0] == '[' || g_strv_contains(units, lower);
}

static GStrv names_by(const char *line, PvSeparator separator)
{
    g_autofree PvCells *cells = g_new(PvCells, 1);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    size_t given = 0;
    pv_cells_split(cells, line, separator);
    for (size_t c = 0; c < cells->count; c++) {
        char *name = pv_cell_text(&cells->cells[c]);
        if (separator == PV_SEPARATOR_SPACE && c > 0 && (*name == '(' || *name == '[') &&
            !is_unit(names->pdata[names->len - 1])) {
            g_autofree char *quantity = g_ptr_array_steal_index(names, names->len - 1);
            g_autofree char *unit = name;
            name = g_strconcat(quantity, " ", unit, NULL);
        }
        given += *name != '\0';
        g_ptr_array_add(names, name);
    }
    if (given < 2)
        return NULL;
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&names), FALSE);
}

/* Some programs write the header with another separator than the rows. */
static GStrv names_in(const PvLayout *layout, const char *line)
{
    const bool comment =
        is_comment(line) && (line[0] != ';' || layout->separator != PV_SEPARATOR_SEMICOLON);
    if (comment)
        line += strspn(line, COMMENT_MARKS " \t");
    line = after_data_mark(line) ? after_data_mark(line) : line;
    g_auto(GStrv) own = names_by(line, layout->separator);
    for (PvSeparator other = 0;
         other < PV_SEPARATOR_COUNT && (!own || g_strv_length(own) != layout->width); other++) {
        g_auto(GStrv) names = other != PV_SEPARATOR_SPACE && layout->separator == PV_SEPARATOR_SPACE
                                  ? names_by(line, other)
                                  : NULL;
        if (names && g_strv_length(names) == layout->width)
            return g_steal_pointer(&names);
    }
    const bool prose = comment || layout->separator == PV_SEPARATOR_SPACE;
    return own && (!prose || g_strv_length(own) == layout->width) ? g_steal_pointer(&own) : NULL;
}

/* Moves `index` up to the line that it gives, past blank lines and rules. */
static const char *line_above(const GPtrArray *lines, size_t *index)
{
    while (*index > 0) {
        const char *line = lines->pdata[--*index];
        if (line[strspn(line, COMMENT_MARKS " \t,|\"-=_:")] != '\0')
            return line;
    }
    return "";
}

GStrv pv_layout_header(const PvLayout *layout, const GPtrArray *lines)
{
    size_t index = layout->first;
    const char *line = line_above(lines, &index);
    g_auto(GStrv) names = names_in(layout, line);
    while (!names && is_comment(line)) {
        line = line_above(lines, &index);
        names = is_comment(line) ? NULL : names_in(layout, line);
    }
    for (size_t c = 0; names && names[c]; c++)
        if (!is_unit(names[c]))
            return g_steal_pointer(&names);

    g_auto(GStrv) above = names ? names_in(layout, line_above(lines, &index)) : NULL;
    for (size_t c = 0; above && g_strv_length(above) == g_strv_length(names) && names[c]; c++) {
        g_autofree char *unit = names[c];
        names[c] = g_strstrip(g_strconcat(above[c], " ", unit, NULL));
    }
    return g_steal_pointer(&names);
}

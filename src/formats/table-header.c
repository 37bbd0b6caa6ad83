#include "formats/table-header.h"

#include "formats/lines.h"

static bool is_unit(const char *name)
{
    static const char *const units[] = {"",  "hz", "khz", "db", "dbfs", "deg",
                                        "°", "s",  "ms",  "v",  "-",    NULL};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return name[0] == '(' || name[0] == '[' || g_strv_contains(units, lower);
}

typedef enum {
    PLAIN,    /* a line that is written as the rows are */
    DOUBTFUL, /* a comment, or a line with another separator */
} Origin;

static GStrv names_by(const char *line, PvSeparator separator, Origin origin)
{
    g_autofree PvCells *cells = g_new(PvCells, 1);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    size_t given = 0;
    pv_cells_split(cells, line, separator);
    /* Columns may be named by numbers, such as angles, but a remark on values is no header. */
    if (pv_cells_have(cells, PV_CELL_NUMBER) &&
        (origin == DOUBTFUL || cells->cells[0].kind == PV_CELL_NUMBER))
        return NULL;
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
        pv_line_is_comment(line) && (line[0] != ';' || layout->separator != PV_SEPARATOR_SEMICOLON);
    if (comment)
        line += strspn(line, PV_COMMENT_MARKS " \t");
    line = pv_line_after_data_mark(line) ? pv_line_after_data_mark(line) : line;
    g_auto(GStrv) own = names_by(line, layout->separator, comment ? DOUBTFUL : PLAIN);
    const bool fits = own && g_strv_length(own) == layout->width;
    const PvSeparator last = fits ? PV_SEPARATOR_COMMA_SPACE : PV_SEPARATOR_COMMA;
    for (PvSeparator other = 0; other <= last && layout->separator == PV_SEPARATOR_SPACE; other++) {
        g_auto(GStrv) names = other != PV_SEPARATOR_SPACE ? names_by(line, other, DOUBTFUL) : NULL;
        if (names && g_strv_length(names) == layout->width)
            return g_steal_pointer(&names);
    }
    const bool prose = comment || layout->separator == PV_SEPARATOR_SPACE;
    return fits || !prose ? g_steal_pointer(&own) : NULL;
}

GStrv pv_table_header(const PvLayout *layout, const GPtrArray *lines)
{
    size_t index = layout->first;
    const char *line = pv_lines_above(lines, &index);
    g_auto(GStrv) names = names_in(layout, line);
    while (!names && pv_line_is_comment(line)) {
        line = pv_lines_above(lines, &index);
        names = pv_line_is_comment(line) ? NULL : names_in(layout, line);
    }
    for (size_t c = 0; names && names[c]; c++)
        if (!is_unit(names[c]))
            return g_steal_pointer(&names);

    g_auto(GStrv) above = names && index > 0 ? names_in(layout, lines->pdata[index - 1]) : NULL;
    for (size_t c = 0; above && g_strv_length(above) == g_strv_length(names) && names[c]; c++) {
        g_autofree char *unit = names[c];
        names[c] = g_strstrip(g_strconcat(above[c], " ", unit, NULL));
    }
    return g_steal_pointer(&names);
}

#include "formats/cells.h"

#include <glib.h>
#include <math.h>

#define LONGEST_NUMBER 400 /* "%f" of the largest double fits */
#define EXCERPT_CHARACTERS 40
#define GROUP_MARK '\''

static bool is_space(gunichar c)
{
    return c == 0x200B || g_unichar_isspace(c);
}

static const char *skip_spaces(const char *text, PvSeparator separator)
{
    while (is_space(g_utf8_get_char(text)) && (*text != '\t' || separator != PV_SEPARATOR_TAB))
        text = g_utf8_next_char(text);
    return text;
}

static bool separates(const char *c, PvSeparator separator)
{
    static const char marks[PV_SEPARATOR_COUNT] = {'\t', ';', '|', ' ', ',', ','};
    if (separator == PV_SEPARATOR_COMMA_SPACE)
        return c[0] == ',' && (c[1] == ' ' || c[1] == '\t' || c[1] == '\0');
    return *c == marks[separator] || (separator == PV_SEPARATOR_SPACE && *c == '\t');
}

/* East Asian keyboards type ASCII's characters in a full-width form. */
static gunichar narrow(gunichar c)
{
    return c >= 0xFF01 && c <= 0xFF5E ? c - 0xFF01 + '!' : c;
}

/* Spells it in ASCII, with one mark for all the ways of grouping digits but the point and comma. */
static bool simplify(const PvCell *cell, PvSeparator separator, char out[static LONGEST_NUMBER])
{
    if (cell->length >= LONGEST_NUMBER)
        return false;
    for (const char *at = cell->text; at < cell->text + cell->length; at = g_utf8_next_char(at)) {
        const gunichar c = narrow(g_utf8_get_char(at));
        if (c == 0x2212 || c == 0x2013)
            *out++ = '-';
        else if (c == 0x2019 || (is_space(c) && (c > 127 || separator == PV_SEPARATOR_SEMICOLON)))
            *out++ = GROUP_MARK;
        else if (c > 127 || !strchr("0123456789+-.,'eEdD", (int)c))
            return false;
        else
            *out++ = (char)(c == 'd' || c == 'D' ? 'e' : c); /* Fortran's exponent */
    }
    *out = '\0';
    return true;
}

static double number_with(const char *text, char decimal, char group)
{
    char plain[LONGEST_NUMBER];
    char *out = plain;
    if (*text == '+' || *text == '-')
        *out++ = *text++;

    /* Groups have three digits, after a first one that has no more and does not start with 0. */
    size_t digits = strspn(text, "0123456789");
    const bool may_group = digits >= 1 && digits <= 3 && *text != '0';
    out = mempcpy(out, text, digits);
    for (text += digits; may_group && (*text == group || *text == GROUP_MARK) &&
                         strspn(text + 1, "0123456789") == 3;
         text += 4)
        out = mempcpy(out, text + 1, 3);
    /* "20." is a number, but "20," is one and a separator. */
    if (*text == group || (*text == ',' && !g_ascii_isdigit(text[1])))
        return (double)NAN;
    g_strlcpy(out, text, sizeof plain - (size_t)(out - plain));
    if (*out == decimal)
        *out = '.';

    char *end = NULL;
    const double value = g_ascii_strtod(plain, &end);
    return end > plain && *end == '\0' && isfinite(value) ? value : (double)NAN;
}

static bool stands_for_nothing(const PvCell *cell)
{
    static const char *const words[] = {"",    "-",    "–",    "—",    "nan", "-nan", "na",
                                        "n/a", "#n/a", "null", "none", "inf", "-inf"};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (cell->length == strlen(words[i]) &&
            g_ascii_strncasecmp(cell->text, words[i], cell->length) == 0)
            return true;
    return false;
}

static PvCell make_cell(const char *start, const char *end, PvSeparator separator)
{
    start = MIN(skip_spaces(start, separator), end);
    while (end > start && is_space(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);

    PvCell cell = {start, (size_t)(end - start), PV_CELL_NUMBER, (double)NAN, (double)NAN, false};
    char simple[LONGEST_NUMBER];
    if (simplify(&cell, separator, simple)) {
        cell.by_point = number_with(simple, '.', ',');
        cell.by_comma = strpbrk(simple, ".,") ? number_with(simple, ',', '.') : cell.by_point;
    }
    if (isnan(cell.by_point) && isnan(cell.by_comma))
        cell.kind = stands_for_nothing(&cell) ? PV_CELL_EMPTY : PV_CELL_TEXT;
    return cell;
}

/* NULL unless the cell that starts there is all in quotes. */
static const char *closing_quote(const char *start, PvSeparator separator)
{
    const char *quote = *start == '"' ? strchr(start + 1, '"') : NULL;
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    if (!quote || separates(quote + 1, separator))
        return quote;
    const char *next = skip_spaces(quote + 1, separator);
    return *next == '\0' || separates(next, separator) ? quote : NULL;
}

static bool starts_remark(const char *c)
{
    return (c[0] == ' ' || c[0] == '\t') && c[1] == '#' && c[2] == ' ';
}

void pv_cells_split(PvCells *cells, const char *line, PvSeparator separator)
{
    cells->count = 0;
    for (const char *end = line; cells->count < PV_CELLS_MAX; line = end + 1) {
        line = skip_spaces(line, separator);
        if (separator == PV_SEPARATOR_SPACE &&
            (*line == '\0' || (cells->count > 0 && starts_remark(line - 1))))
            return;
        const char *quote = closing_quote(line, separator);
        for (end = quote ? quote : line; *end && !separates(end, separator) && !starts_remark(end);)
            end++;
        cells->cells[cells->count] =
            quote ? make_cell(line + 1, quote, separator) : make_cell(line, end, separator);
        cells->cells[cells->count++].quoted = quote != NULL;
        if (!separates(end, separator) || starts_remark(end))
            return;
    }
}

bool pv_cells_have(const PvCells *cells, PvCellKind kind)
{
    for (size_t i = 0; i < cells->count; i++)
        if (cells->cells[i].kind == kind)
            return true;
    return false;
}

char *pv_cell_excerpt(const PvCell *cell)
{
    g_autofree char *text = pv_cell_text(cell);
    return g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), EXCERPT_CHARACTERS));
}

char *pv_cell_text(const PvCell *cell)
{
    GString *text = g_string_new_len(cell->text, (gssize)cell->length);
    g_string_replace(text, "\"\"", "\"", 0);
    return g_string_free(text, FALSE);
}

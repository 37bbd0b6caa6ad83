#include "formats/lines.h"

#define CELL_BORDERS ",;\t|"
#define DATA_MARK "Data:"

/* The end of the row that starts there. A quote that is not closed as a cell's is plain text. */
static char *end_of_row(char *line)
{
    if (line[0] != '"' && line[0] != ';' && pv_line_is_comment(line))
        return strchrnul(line, '\n');
    char *at = line + strcspn(line, "\"\n");
    for (; *at == '"'; at += 1 + strcspn(at + 1, "\"\n")) {
        char *quote = at == line || strchr(CELL_BORDERS, at[-1]) ? strchr(at + 1, '"') : NULL;
        while (quote && quote[1] == '"')
            quote = strchr(quote + 2, '"');
        if (quote && (quote[1] == '\0' || strchr(CELL_BORDERS "\n", quote[1])))
            at = quote;
    }
    return at;
}

GPtrArray *pv_lines_split(char *text)
{
    GPtrArray *lines = g_ptr_array_new();
    for (bool more = true; more; text++) {
        char *end = end_of_row(text);
        more = *end != '\0';
        *end = '\0';
        g_ptr_array_add(lines, text);
        for (; *(text = strchrnul(text, '\n')); *text = ' ')
            g_ptr_array_add(lines, end);
    }
    return lines;
}

const char *pv_lines_above(const GPtrArray *lines, size_t *index)
{
    while (*index > 0) {
        const char *line = lines->pdata[--*index];
        if (line[strspn(line, PV_COMMENT_MARKS " \t,|\"-=_:")] != '\0')
            return line;
    }
    return "";
}

static bool starts_spreadsheet_error(const char *text)
{
    static const char *const errors[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
        if (g_str_has_prefix(text, errors[i]))
            return true;
    return false;
}

bool pv_line_is_comment(const char *line)
{
    const char *first = line + strspn(line, " \t");
    first += *first == '"';
    /* One slash starts a path, which a row may be named by. */
    if (*first == '/')
        return !g_ascii_isalnum(first[1]);
    return *first != '\0' && strchr(PV_COMMENT_MARKS, *first) && !starts_spreadsheet_error(first);
}

const char *pv_line_after_data_mark(const char *line)
{
    return g_str_has_prefix(line, DATA_MARK) ? line + strlen(DATA_MARK) : NULL;
}

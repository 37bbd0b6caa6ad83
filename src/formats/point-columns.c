#include "formats/point-columns.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
    EXACT,
    ANY_CASE,
    WITHOUT_UNIT,
} Likeness;

static char *comparable(const char *name, Likeness likeness)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    if (likeness == WITHOUT_UNIT)
        valid[strcspn(valid, "([")] = '\0';
    g_autofree char *cased = likeness == EXACT ? g_strdup(valid) : g_utf8_casefold(valid, -1);
    return g_strstrip(g_utf8_normalize(cased, -1, G_NORMALIZE_DEFAULT));
}

/* Returns how many columns are closest to the name, and sets `found` to the first of them. */
static size_t match(const PvReadTable *table, const char *name, const PvReadColumn **found)
{
    size_t count = 0;
    for (Likeness likeness = EXACT; likeness <= WITHOUT_UNIT && count == 0; likeness++) {
        g_autofree char *wanted = comparable(name, MIN(likeness, ANY_CASE));
        for (size_t c = 0; c < table->column_count && *wanted; c++) {
            g_autofree char *own = comparable(table->columns[c].name, likeness);
            if (g_str_equal(own, wanted) && count++ == 0)
                *found = &table->columns[c];
        }
    }
    return count;
}

char *pv_point_column_label(const PvReadColumn *column)
{
    return *column->name ? g_strdup(column->name) : g_strdup_printf("column %zu", column->number);
}

/* False unless the text is the number of a column that is not empty. */
static bool find_by_number(const PvReadTable *table, const char *text, size_t *index)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXSIZE, &number, NULL))
        return false;
    for (*index = 0; *index < table->column_count; (*index)++)
        if (table->columns[*index].number == number)
            return true;
    return false;
}

static bool find(const PvReadTable *table, const char *name, const PvReadColumn **found,
                 GError **error)
{
    size_t index = 0;
    if (find_by_number(table, name, &index)) {
        *found = &table->columns[index];
        return true;
    }
    const size_t count = match(table, name, found);
    if (count > 1)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("“%s” has several columns “%s”. Choose one by its number"), table->title,
                       name);
    if (count == 1)
        return true;
    g_autoptr(GString) all = g_string_new(NULL);
    for (size_t c = 0; c < table->column_count; c++)
        g_string_append_printf(all, "%s%zu%s%s", c > 0 ? ", " : "", table->columns[c].number,
                               *table->columns[c].name ? " " : "", table->columns[c].name);
    return pv_fail(error, PV_ERROR_INPUT, _("“%s” has no column “%s”. Its columns are: %s"),
                   table->title, name, all->str);
}

static bool add_x(const PvReadTable *table, const char *item, GPtrArray *x, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(item, "-", 2);
    size_t first = 0;
    size_t last = 0;
    if (g_strv_length(ends) == 2 && find_by_number(table, ends[0], &first) &&
        find_by_number(table, ends[1], &last) && first <= last) {
        for (size_t c = first; c <= last; c++)
            g_ptr_array_add(x, &table->columns[c]);
        return true;
    }
    const PvReadColumn *column = NULL;
    if (!find(table, item, &column, error))
        return false;
    g_ptr_array_add(x, &table->columns[column - table->columns]);
    return true;
}

static bool add_listed_x(const PvReadTable *table, const char *list, GPtrArray *x, GError **error)
{
    const PvReadColumn *whole = NULL;
    if (!*list || match(table, list, &whole) > 0)
        return add_x(table, list, x, error);
    g_auto(GStrv) items = g_strsplit(list, ",", -1);
    for (size_t i = 0; items[i]; i++)
        if (!add_x(table, g_strstrip(items[i]), x, error))
            return false;
    return true;
}

static bool is_taken(const PvPointColumns *columns, const PvReadColumn *column)
{
    return column == columns->y || column == columns->weights ||
           g_ptr_array_find(columns->x, column, NULL);
}

static bool is_default(const PvReadTable *table, const PvPointColumns *columns, const char *name)
{
    const PvReadColumn *column = NULL;
    return match(table, name, &column) > 0 && !is_taken(columns, column);
}

static bool take_the_rest(const PvReadTable *table, bool several_x, PvPointColumns *columns,
                          GError **error)
{
    const bool all = several_x && columns->y && columns->x->len == 0;
    for (size_t c = 0; c < table->column_count; c++) {
        PvReadColumn *column = &table->columns[c];
        if (!table->columns[c].numeric || is_taken(columns, column))
            continue;
        if (all || columns->x->len == 0)
            g_ptr_array_add(columns->x, column);
        else if (!columns->y)
            columns->y = column;
    }
    if (columns->y && columns->x->len > 0)
        return true;
    for (size_t c = 0; c < table->column_count; c++)
        if (!pv_read_table_check_column(table, &table->columns[c], error))
            return false;
    return pv_fail(error, PV_ERROR_INPUT, _("“%s” needs two columns of numbers, for x and y"),
                   table->title);
}

bool pv_point_columns_find(const PvReadTable *table, PvPointRequest request,
                           PvPointColumns *columns, GError **error)
{
    g_assert(table->columns);
    columns->x = g_ptr_array_new();
    if ((request.weights && !find(table, request.weights, &columns->weights, error)) ||
        (request.y && !find(table, request.y, &columns->y, error)) ||
        (request.x && !add_listed_x(table, request.x, columns->x, error)))
        return false;
    if (!request.y && is_default(table, columns, "y") && !find(table, "y", &columns->y, error))
        return false;
    if (!request.x && is_default(table, columns, "x") && !add_x(table, "x", columns->x, error))
        return false;
    return take_the_rest(table, request.several_x, columns, error);
}

void pv_point_columns_clear(PvPointColumns *columns)
{
    g_clear_pointer(&columns->x, g_ptr_array_unref);
}

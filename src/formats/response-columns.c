#include "formats/response-columns.h"

#include <glib/gi18n.h>

bool pv_column_is_named(const PvReadColumn *column, const char *pattern)
{
    return g_regex_match_simple(pattern, column->name, G_REGEX_CASELESS, 0);
}

/* The first numeric column that is not yet taken, with a name that matches the earliest pattern. */
static const PvReadColumn *find(const PvReadTable *table, const PvResponseColumns *taken,
                                const char *const *patterns)
{
    for (; *patterns; patterns++)
        for (const PvReadColumn *column = table->columns;
             column < table->columns + table->column_count; column++)
            if (column->numeric && column != taken->frequency && column != taken->level &&
                column != taken->phase && pv_column_is_named(column, *patterns))
                return column;
    return NULL;
}

/* A column of text under such a name is taken too, so that its first cell is reported. */
static const PvReadColumn *find_named(const PvReadTable *table, const PvResponseColumns *taken,
                                      const char *best, const char *pattern)
{
    const PvReadColumn *found = find(table, taken, (const char *const[]){best, pattern, NULL});
    for (size_t c = 0; !found && c < table->column_count; c++)
        if (!table->columns[c].numeric && table->columns[c].bad_line > 0 &&
            pv_column_is_named(&table->columns[c], pattern))
            found = &table->columns[c];
    return found;
}

static PvResponseColumns choose_columns(const PvReadTable *table)
{
    static const char *const any[] = {"", NULL};
    PvResponseColumns columns = {0};
    columns.frequency = find_named(table, &columns, "^centre_hz$", "fr[eé]q|frec|hz\\b|^f$");
    if (!columns.frequency)
        columns.frequency = find(table, &columns, any);
    if (table->column_count > 2)
        columns.phase =
            find(table, &columns, (const char *const[]){"^(?!.*db).*(phase|fase)", NULL});
    columns.level = find_named(table, &columns, "^level_db_spl$",
                               "db\\b|dbfs|spl|gain|level|mag|ampl|resp|pegel|nive");
    if (!columns.level)
        columns.level = find(table, &columns, any);
    /* Without a header to say otherwise, the third column is the phase. */
    if (!columns.phase && columns.level)
        columns.phase = find(
            table, &columns,
            (const char *const[]){"\\bdeg|°\\W*$", columns.level->name[0] ? NULL : "^$", NULL});
    return columns;
}

static bool check_columns(const PvReadTable *table, PvResponseColumns columns, GError **error)
{
    if (!columns.level || !columns.frequency) {
        for (size_t c = 0; c < table->column_count; c++)
            if (!pv_read_table_check_column(table, &table->columns[c], error))
                return false;
        pv_read_table_fail(
            table, table->lines[0], error,
            _("two columns of numbers are needed: the frequency in Hz, and the level in dB"));
        return false;
    }
    if (pv_column_is_named(columns.frequency, "^(time|zeit|temps|tiempo)|[_([]m?s[])]?$"))
        return pv_read_table_fail(table, table->lines[0], error,
                                  _("the column “%s” holds times, not frequencies"),
                                  columns.frequency->name);
    return pv_read_table_check_commas(table, error) &&
           pv_read_table_check_column(table, columns.frequency, error) &&
           pv_read_table_check_column(table, columns.level, error) &&
           (!columns.phase || pv_read_table_check_column(table, columns.phase, error));
}

bool pv_response_columns_find(const PvReadTable *table, PvResponseColumns *columns, GError **error)
{
    *columns = choose_columns(table);
    return check_columns(table, *columns, error);
}

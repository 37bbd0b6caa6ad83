#include "formats/read-table.h"

#include "base/error.h"

#include <glib/gi18n.h>

void pv_read_column_clear(const PvReadColumn *column)
{
    g_free(column->name);
    g_free(column->values);
    g_free(column->bad_text);
}

void pv_read_table_free(PvReadTable *table)
{
    for (size_t c = 0; c < table->column_count; c++)
        pv_read_column_clear(&table->columns[c]);
    g_free(table->columns);
    g_free(table->lines);
    g_free(table->preamble);
    g_free(table->title);
    g_free(table);
}

bool pv_read_table_fail(const PvReadTable *table, size_t line, GError **error, const char *format,
                        ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return pv_fail(error, PV_ERROR_INPUT, _("“%s”, line %zu: %s"), table->title, line, cause);
}

bool pv_read_table_fail_on_commas(const PvReadTable *table, size_t line, GError **error)
{
    return pv_read_table_fail(
        table, line, error,
        _("its commas may be decimal marks as well as separators. Separate the columns by "
          "semicolons or tabs, or give each a name in a header"));
}

bool pv_read_table_check_column(const PvReadTable *table, const PvReadColumn *column,
                                GError **error)
{
    return column->bad_line == 0 || pv_read_table_fail(table, column->bad_line, error,
                                                       _("“%s” is not a number"), column->bad_text);
}

bool pv_read_table_check_commas(const PvReadTable *table, GError **error)
{
    return !table->commas_in_doubt || pv_read_table_fail_on_commas(table, table->lines[0], error);
}

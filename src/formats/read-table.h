/* A table of numbers as it was read from a file, and the errors that name its lines. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *name;      /* from the header, or empty */
    size_t number;   /* its place in the file, from 1 */
    bool numeric;    /* in most rows */
    double *values;  /* NaN where a cell is empty or is text */
    size_t bad_line; /* the first with text in this column, or 0 */
    char *bad_text;
} PvReadColumn;

/* It has at least one row. Columns that are empty throughout are left out. */
typedef struct {
    char *title;    /* names the file in messages */
    char *preamble; /* the lines above the first row */
    size_t row_count;
    size_t *lines; /* of the rows, from 1 */
    size_t column_count;
    PvReadColumn *columns;
    /* Whole numbers between commas, without a header: "20,1,5" may stand for 20 and 1.5. */
    bool commas_in_doubt;
} PvReadTable;

void pv_read_column_clear(const PvReadColumn *column);
void pv_read_table_free(PvReadTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvReadTable, pv_read_table_free)

/* Each fails with a message that names the line: if the column holds text, or the commas are in
 * doubt. */
bool pv_read_table_check_column(const PvReadTable *table, const PvReadColumn *column,
                                GError **error);
bool pv_read_table_check_commas(const PvReadTable *table, GError **error);

/* Each sets an error about one line of the table's file, and returns false. */
bool pv_read_table_fail(const PvReadTable *table, size_t line, GError **error, const char *format,
                        ...) G_GNUC_PRINTF(4, 5);
bool pv_read_table_fail_on_commas(const PvReadTable *table, size_t line, GError **error);

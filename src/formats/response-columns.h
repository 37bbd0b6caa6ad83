/* Which columns of a table hold the frequency, the level and the phase. */
#pragma once

#include "formats/table-reader.h"

typedef struct {
    const PvReadColumn *frequency;
    const PvReadColumn *level;
    const PvReadColumn *phase; /* or NULL */
} PvResponseColumns;

/* By their names, or else by their order. Fails unless they hold only numbers. */
bool pv_response_columns_find(const PvReadTable *table, PvResponseColumns *columns, GError **error);

/* `pattern` is a regular expression, in any letter case. */
bool pv_column_is_named(const PvReadColumn *column, const char *pattern);

/* Which columns of a table are x, y and the weights. */
#pragma once

#include "formats/table-reader.h"

/* Each is a name in any letter case or a number from 1, or NULL for the default. */
typedef struct {
    const char *x; /* may list several with commas, and ranges of numbers such as 2-7 */
    const char *y;
    const char *weights;
    bool several_x; /* if y is known and no column is named x, take all the others */
} PvPointRequest;

typedef struct {
    GPtrArray *x; /* of PvReadColumn, borrowed like the others */
    const PvReadColumn *y;
    const PvReadColumn *weights; /* or NULL */
} PvPointColumns;

/* `columns` must start as zeros, and be cleared even after a failure. */
bool pv_point_columns_find(const PvReadTable *table, PvPointRequest request,
                           PvPointColumns *columns, GError **error);
void pv_point_columns_clear(PvPointColumns *columns);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvPointColumns, pv_point_columns_clear)

/* Its name, or else its number. The caller frees it. */
char *pv_point_column_label(const PvReadColumn *column);

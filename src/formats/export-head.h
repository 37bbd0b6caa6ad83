/* What an exported CSV or JSON table says of itself. Of its rows it keeps only enough to tell
 * whether another table is the same. */
#pragma once

#include "base/table.h"

/* Of a column's finite numbers. */
typedef struct {
    size_t count;
    double sum;       /* each weighted by its place, so that rows which change places show */
    double magnitude; /* the sum of their absolute values */
} PvColumnSum;

void pv_column_sum_add(PvColumnSum *total, double value);

typedef struct {
    PvFields fields; /* its `meta` and then its summary, all as text. A null is "nan" */
    GStrv columns;
    GArray *sums; /* a PvColumnSum for each */
    size_t row_count;
    char *first; /* the ends of its first column; NULL without rows */
    char *last;
} PvExportHead;

/* "-" is standard input. It refuses a file that Parseval did not write, and a later version. */
PvExportHead *pv_export_head_read(const char *path, GError **error);
void pv_export_head_free(PvExportHead *head);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvExportHead, pv_export_head_free)

/* What an exported CSV or JSON table says of itself, without its rows. */
#pragma once

#include "base/table.h"

typedef struct {
    PvFields fields; /* its `meta` and then its summary, all as text. A null is "nan" */
    GStrv columns;
    size_t row_count;
    char *first; /* the ends of its first column; NULL without rows */
    char *last;
} PvExportHead;

/* "-" is standard input. It refuses a file that Parseval did not write, and a later version. */
PvExportHead *pv_export_head_read(const char *path, GError **error);
void pv_export_head_free(PvExportHead *head);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvExportHead, pv_export_head_free)

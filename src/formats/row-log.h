/* A CSV table that is written row by row, so that every finished row outlasts the program.
 * One thread at a time may use it. */
#pragma once

#include "base/table.h"

#include <stdio.h>

typedef struct PvRowLog PvRowLog;

/* A NULL `path` is standard output. The file is made, or replaced, at the first rows. */
PvRowLog *pv_row_log_new(const char *path);
void pv_row_log_free(PvRowLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRowLog, pv_row_log_free)

/* Writes the table's rows, and the first time also what stands above them. After a failure it
 * writes nothing more. */
bool pv_row_log_append(PvRowLog *log, const PvTable *table, GError **error);

/* Comment lines under the rows. */
bool pv_row_log_close_with(PvRowLog *log, const PvFields *fields, GError **error);

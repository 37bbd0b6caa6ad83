/* Puts the tables of several inputs and channels into one. Each row then starts with the `source`
 * and `channel` from its table's `meta`. The new table has no remarks, and of `meta` only what all
 * agree on. A cell that a table has no column for is NaN or absent. The caller frees it. */
#pragma once

#include "base/table.h"

/* `tables` is an array of PvTable, and has at least one. Their rows follow each other. */
PvTable *pv_tables_stack(const GPtrArray *tables);

/* One row for each: its summary, and the codes of its remarks. */
PvTable *pv_tables_summarise(const GPtrArray *tables);

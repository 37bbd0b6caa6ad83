/* Finds the names of a table's columns above its first row. */
#pragma once

#include "formats/layout.h"

/* The names in the header, which may be a comment and may have its units in a second line; or NULL.
 * There can be more or fewer than the table is wide. The caller frees them. */
GStrv pv_table_header(const PvLayout *layout, const GPtrArray *lines);

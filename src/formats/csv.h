/* A table as CSV: "# name: value" lines, a header row, then the rows. docs/files.md has the rules.
 */
#pragma once

#include "base/table.h"

#include <stdio.h>

void pv_csv_write(const PvTable *table, FILE *stream);

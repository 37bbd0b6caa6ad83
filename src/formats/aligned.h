/* A table for reading on a terminal: rounded numbers in aligned columns, then the summary. */
#pragma once

#include "base/table.h"

#include <stdio.h>

void pv_aligned_write(const PvTable *table, FILE *stream);

/* Text from outside, with its control characters replaced so that it cannot drive a terminal.
 * The caller frees it. */
char *pv_printable(const char *text);

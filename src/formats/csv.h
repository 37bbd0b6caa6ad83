/* A table as CSV: "# name: value" lines, a header row, then the rows. docs/files.md has the rules.
 */
#pragma once

#include "base/table.h"

#include <stdio.h>

void pv_csv_write(const PvTable *table, FILE *stream);

/* Its parts, for a table that is written as it grows. */
void pv_csv_write_fields(const PvFields *fields, FILE *stream);
void pv_csv_write_rows(const PvTable *table, FILE *stream);

/* As it is, or as a JSON string if it could break its line or start a spreadsheet's formula. */
void pv_csv_write_comment_text(const char *text, FILE *stream);

/* Undoes that, up to the end of the line. The caller frees it. */
char *pv_csv_read_comment_text(const char *written);

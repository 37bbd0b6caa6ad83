/* Outputs as facts, and the rule by which a later version must still give them.
 *
 * A fact is a line "name: value". Every pinned fact must be there, and more may be added. Columns,
 * and lines of text, keep their order. Numbers may differ by rounding. Versions and dates are
 * masked. */
#pragma once

#include <glib.h>

/* Each appends facts whose names start with `prefix`. A long column is told by some of its values
 * and a weighted mean of all. */
void facts_of_text(GString *facts, const char *prefix, const char *text);
void facts_of_file(GString *facts, const char *prefix, const char *path);

/* What `actual` lacks of the `pinned` facts, in words and to be freed, or NULL. */
char *facts_difference(const char *pinned, const char *actual);

/* Likewise for the texts of two exports, both CSV or both JSON, with every row compared. */
char *export_difference(const char *pinned, const char *actual);

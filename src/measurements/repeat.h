/* From an export back to its recipe, and from the new result to a verdict on the old one. */
#pragma once

#include "formats/export-head.h"

/* The words of pv_recipe_text(), unquoted, of which there is at least one. Exports of release 0.1.0
 * have no recipe, so theirs is worked out from what they do say. The error is a clause. */
GStrv pv_repeat_recipe(const PvExportHead *head, GError **error);

/* Adds a remark if the tables, one for each input and channel, do not hold what the export does. */
void pv_repeat_compare(const PvExportHead *earlier, const GPtrArray *tables, PvRemarks *remarks);

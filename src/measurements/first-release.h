/* Works out the recipe of an export of release 0.1.0, which recorded none. New measurements and
 * parameters need nothing here. */
#pragma once

#include "formats/export-head.h"

/* As from pv_recipe_text(); NULL if the export says too little. The caller frees it. */
char *pv_first_release_recipe(const PvExportHead *head);

/* The traces that the user has kept. Each is a file of its own in their data folder, so two windows
 * cannot undo each other, and one damaged file costs one trace. */
#pragma once

#include "acoustics/response.h"

#include <stdbool.h>

typedef struct {
    PvResponse *trace;
    char *path;
} PvShelved;

void pv_shelved_clear(PvShelved *item);

/* An array of PvShelved, oldest first, which the caller must clear. `error` tells of the first file
 * that cannot be read; that is left as it is. */
GArray *pv_kept_traces_list(GError **error);

/* Writes the item, to a new file if it has no path yet. */
bool pv_kept_traces_put(PvShelved *item, GError **error);

bool pv_kept_traces_remove(const PvShelved *item, GError **error);

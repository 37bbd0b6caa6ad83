/* The traces that the user has kept. Each is a file of its own in their data folder, so two windows
 * cannot undo each other, and one damaged file costs one trace. */
#pragma once

#include "acoustics/response.h"

#include <stdbool.h>

typedef struct {
    PvResponse *trace;
    char *path;
} PvKeptTrace;

/* With a path that no other has, in any process. Nothing is written yet. */
PvKeptTrace pv_kept_trace_make(PvResponse *trace);
PvKeptTrace pv_kept_trace_copy(const PvKeptTrace *item);
void pv_kept_trace_clear(PvKeptTrace *item);

/* The caller frees it. */
char *pv_kept_traces_folder(void);

/* An array of PvKeptTrace, oldest first. `error` tells of the first file
 * that cannot be read; that is left as it is. */
GArray *pv_kept_traces_list(GError **error);

bool pv_kept_traces_put(const PvKeptTrace *item, GError **error);

bool pv_kept_traces_remove(const PvKeptTrace *item, GError **error);

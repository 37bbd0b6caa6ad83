/* Finds the table among the lines of a text: its separator, its rows and its header. */
#pragma once

#include "formats/cells.h"

#include <glib.h>

typedef struct {
    PvSeparator separator;
    size_t width;               /* in cells */
    bool numeric[PV_CELLS_MAX]; /* the columns that hold numbers in most rows */
    size_t first; /* the lines from the first row to the last; equal if there are none */
    size_t end;
} PvLayout;

/* `lines` is an array of strings. */
PvLayout pv_layout_find(const GPtrArray *lines);

/* False for a comment, and for a line with nothing but separators. */
bool pv_layout_split(const PvLayout *layout, const char *line, PvCells *cells);

/* The names in the header, which may be a comment and may have its units in a second line; or NULL.
 * There can be more or fewer than the table is wide. The caller frees them. */
GStrv pv_layout_header(const PvLayout *layout, const GPtrArray *lines);

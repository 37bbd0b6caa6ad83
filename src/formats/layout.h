/* Finds the table among the lines of a text: its separator, its columns and its rows. */
#pragma once

#include "formats/cells.h"

#include <glib.h>

typedef struct {
    PvSeparator separator;
    size_t width;               /* in cells */
    bool numeric[PV_CELLS_MAX]; /* the columns that hold numbers in most rows */
    bool textual[PV_CELLS_MAX]; /* those that hold text in most */
    size_t first; /* the lines from the first row to the last; equal if there are none */
    size_t end;
} PvLayout;

/* `lines` is an array of strings. */
PvLayout pv_layout_find(const GPtrArray *lines);

/* False for a comment, and for a line with nothing but separators. */
bool pv_layout_split(const PvLayout *layout, const char *line, PvCells *cells);

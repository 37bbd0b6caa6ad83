/* Paints a plot's background, wash, grid and first line into an opaque 32-bit image surface.
 *
 * A row differs from the one above it only where an edge of the line crosses it. So one row is kept
 * in the cache, mended at those edges and copied out, and each pixel is written once. The canvas
 * calls this; see canvas.h. */
#pragma once

#include "plot/geometry.h"
#include "plot/theme.h"

#include <cairo.h>

/* A line of the grid, one unit wide. */
typedef struct {
    double position;
    PvColour colour;
} PvRule;

typedef struct {
    const PvRule *items;
    size_t count;
} PvRules;

/* The lowest layers of a plot: a wash, the grid over that, and a line over both. */
typedef struct {
    const PvPolyline *wash_under; /* or NULL; the wash fades toward the bottom */
    PvColour wash;
    PvRules vertical;
    PvRules horizontal;
    const PvPolyline *line; /* or NULL; quicker than a stroke afterwards */
    double line_width;
    PvColour colour; /* of the line; opaque */
} PvBackdrop;

typedef struct {
    PvColour background;
    PvColour wash_top;
    PvColour wash_bottom;
} PvBackdropColours;

void pv_backdrop_paint(cairo_surface_t *surface, PvRect area, const PvBackdrop *backdrop,
                       PvBackdropColours colours);

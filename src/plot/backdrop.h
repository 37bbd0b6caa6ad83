/* Paints a plot's background, wash, grid and first line into an opaque 32-bit image surface.
 *
 * A row differs from the one above it only where an edge of the line crosses it. So one row is kept
 * in the cache, mended at those edges and copied out, and each pixel is written once. The canvas
 * calls this; see canvas.h. */
#pragma once

#include "plot/canvas.h"

typedef struct {
    PvColour background;
    PvColour wash_top;
    PvColour wash_bottom;
} PvBackdropColours;

void pv_backdrop_paint(cairo_surface_t *surface, PvRect area, const PvBackdrop *backdrop,
                       PvBackdropColours colours);

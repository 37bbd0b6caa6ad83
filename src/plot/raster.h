/* Draws polylines straight into an opaque 32-bit image surface, antialiased.
 *
 * cairo's stroker takes tens of milliseconds over a noisy spectrum, because it must find where the
 * outline crosses itself. The graph of a function needs none of that: in any thin vertical strip
 * its ink is one unbroken span. The canvas calls these; see canvas.h. */
#pragma once

#include "plot/geometry.h"
#include "plot/theme.h"

#include <cairo.h>

void pv_raster_stroke(cairo_surface_t *surface, PvRect area, const PvPolyline *line, double width,
                      PvColour colour);
void pv_raster_fill_between(cairo_surface_t *surface, PvRect area, const PvPolyline *upper,
                            const PvPolyline *lower, PvColour colour);

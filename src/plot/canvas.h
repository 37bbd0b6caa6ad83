/* What a plot draws on: a cairo context with a theme and a typeface. The same calls serve the
 * screen, PNG, SVG and PDF. An image surface may have a device scale, but no other transform. */
#pragma once

#include "plot/backdrop.h"
#include "plot/typesetter.h"

typedef struct {
    cairo_t *cr;
    const PvTheme *theme;
    PvTypesetter *typesetter;
} PvCanvas;

double pv_canvas_em(const PvCanvas *canvas);

/* Pixels in a unit. A vector surface counts as 2, which leaves room to enlarge it. */
double pv_canvas_resolution(const PvCanvas *canvas);

void pv_canvas_set_colour(const PvCanvas *canvas, PvColour colour);

/* With its edges moved to whole pixels, so that a thin one is a crisp rule. */
void pv_canvas_rectangle(const PvCanvas *canvas, PvRect rect, PvColour colour);

void pv_canvas_rounded_rectangle(const PvCanvas *canvas, PvRect rect, PvColour colour);

/* A dot with a ring of the background around it. */
void pv_canvas_marker(const PvCanvas *canvas, PvPoint centre, PvColour colour);

/* The size of a line of text, as a rectangle at the origin. */
PvRect pv_canvas_measure(const PvCanvas *canvas, PvTextStyle style, const char *text);

/* `anchor` is the point of the text that lies at `at`: from {0, 0}, its top left, to {1, 1}. */
void pv_canvas_text(const PvCanvas *canvas, PvTextStyle style, const char *text, PvPoint at,
                    PvPoint anchor, PvColour colour);

/* An opaque image to write the pixels of `area` into, and to hand to the second function, which
 * takes it. On an image canvas these are the canvas's own pixels. */
cairo_surface_t *pv_canvas_image_begin(const PvCanvas *canvas, PvRect area);
void pv_canvas_image_end(const PvCanvas *canvas, PvRect area, cairo_surface_t *image);

/* These draw polylines, clipped to `area`. */

void pv_canvas_stroke(const PvCanvas *canvas, PvRect area, const PvPolyline *line, double width,
                      PvColour colour);

void pv_canvas_fill_between(const PvCanvas *canvas, PvRect area, const PvPolyline *upper,
                            const PvPolyline *lower, PvColour colour);

/* Paints all of `area`. */
void pv_canvas_backdrop(const PvCanvas *canvas, PvRect area, const PvBackdrop *backdrop);

/* A plot's area with its two axes: where values fall, the grid, and the tick labels. */
#pragma once

#include "plot/axis.h"
#include "plot/canvas.h"

typedef struct {
    PvRect bounds; /* the area with its margins */
    PvRect area;
    PvAxis x;
    PvAxis y;
    PvPoint gutter; /* between the area and its labels: at its left, and below it */
    bool tight;     /* the x axis has no title, and its last label carries the unit */
} PvFrame;

/* Leaves margins for the labels, and a line above the area for a title and readouts.
 * The margins do not depend on the axes, so the area keeps still while zooming. */
PvFrame pv_frame_lay_out(const PvCanvas *canvas, PvRect bounds, PvAxis x, PvAxis y);

/* If the frame is low, gives the area most of the margins above and below it. */
void pv_frame_tighten(PvFrame *frame, const PvCanvas *canvas);

/* Takes a strip along an axis from the area. */
void pv_frame_add_gutter(PvFrame *frame, PvAxisId axis, double depth);

double pv_frame_x(const PvFrame *frame, double value);
double pv_frame_y(const PvFrame *frame, double value);

/* A point's place along each axis, from 0 to 1 inside the area. */
PvPoint pv_frame_fractions(const PvFrame *frame, PvPoint point);

/* The middle of the line above the area. */
double pv_frame_heading_y(const PvFrame *frame);

/* Paints what lies around the area. */
void pv_frame_clear_margins(const PvFrame *frame, const PvCanvas *canvas);

/* Paints all of the bounds: the grid, between the layers. Their rules are filled in here. */
void pv_frame_draw_grid(const PvFrame *frame, const PvCanvas *canvas, PvBackdrop layers);

/* The area's full height, between two values of x. If they are equal, that is a rule. */
void pv_frame_shade(const PvFrame *frame, const PvCanvas *canvas, double from, double to,
                    PvColour colour);

void pv_frame_draw_labels(const PvFrame *frame, const PvCanvas *canvas, const char *x_title,
                          const char *y_title);

/* The same, for a plot that labels its y axis by itself. */
void pv_frame_draw_titles(const PvFrame *frame, const PvCanvas *canvas, const char *x_title,
                          const char *y_title);

/* Only that, for a plot without ticks. */
void pv_frame_draw_y_title(const PvFrame *frame, const PvCanvas *canvas, const char *y_title);

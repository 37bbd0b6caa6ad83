/* Powers on a grid, as colours. Drawing takes time in proportion to the pixels, and nothing else.
 */
#pragma once

#include "plot/frame.h"

/* It borrows its arrays. */
typedef struct {
    PvAxis x; /* that its cells divide evenly */
    PvAxis y;
    size_t columns;
    size_t rows;
    const float *power; /* row by row, from the lowest up */
    const float *gains; /* a factor for each row */
} PvImage;

typedef struct {
    PvAxis level;     /* in decibels */
    const char *unit; /* static */
} PvColourScale;

/* The cell at a place on the axes. Each is −1 outside the image. */
int pv_image_column(const PvImage *image, double x);
int pv_image_row(const PvImage *image, double y);

/* Takes room for the colour scale from the right of the area. */
void pv_colour_scale_reserve(PvFrame *frame, const PvCanvas *canvas);

/* Paints all of the area, and the scale beside it. A later image covers an earlier one. */
void pv_images_draw(const PvImage *images, size_t count, PvColourScale scale,
                    const PvCanvas *canvas, const PvFrame *frame);

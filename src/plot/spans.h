/* What the raster's painters share: the pixels of a plot's area, and a line's ink in each thin
 * vertical strip of them. */
#pragma once

#include "plot/geometry.h"
#include "plot/theme.h"

#include <cairo.h>
#include <stdint.h>

#define PV_STRIPS 4 /* in a pixel */
/* Ink is placed to 1/64 of a pixel: the four strips of a pixel then add up to an alpha of 256. */
#define PV_SUBROWS 64
/* Strips kept beyond each side of the area, from which the pen can still reach into it. */
#define PV_SPARE_STRIPS (4 * PV_STRIPS)

typedef struct {
    uint32_t *origin;
    ptrdiff_t stride;
    int width;
    int height;
    double scale;
    PvPoint offset; /* of the origin in the surface, in pixels */
} PvPixels;

/* The caller marks the surface dirty when it has written them. */
PvPixels pv_pixels_begin(cairo_surface_t *surface, PvRect area);

static inline uint32_t pv_pixel_pack(PvColour colour)
{
    return 0xFF000000 | (uint32_t)(colour.red * 0xFFFF) >> 8 << 16 |
           (uint32_t)(colour.green * 0xFFFF) >> 8 << 8 | (uint32_t)(colour.blue * 0xFFFF) >> 8;
}

/* `alpha` is from 0 to 256. Red and blue share one multiplication. */
static inline uint32_t pv_pixel_blend(uint32_t under, uint32_t over, uint32_t alpha)
{
    const uint32_t red_blue = (over & 0xFF00FF) * alpha + (under & 0xFF00FF) * (256 - alpha);
    const uint32_t green = (over & 0xFF00) * alpha + (under & 0xFF00) * (256 - alpha);
    return 0xFF000000 | ((red_blue & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

/* In pixels down from the top of the area. Empty where top > bottom. */
typedef struct {
    int count;
    float *top;
    float *bottom;
} PvSpans;

void pv_spans_clear(PvSpans *spans);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvSpans, pv_spans_clear)

/* Of the line itself, without thickness. */
PvSpans pv_spans_trace(const PvPixels *pixels, const PvPolyline *line);

/* Of a round pen that follows it. `width` is in the canvas's units. */
PvSpans pv_spans_stroke(const PvPixels *pixels, const PvPolyline *line, double width);

/* The end of a span in subrows, inside an area `height` pixels high. */
static inline int32_t pv_subrow(float y, int height)
{
    return (int32_t)(PV_SUBROWS * MIN(MAX(y, 0), (float)height));
}

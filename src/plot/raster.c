#include "plot/raster.h"

#include "base/vector.h"
#include "plot/spans.h"

#include <math.h>

#define TILE 16

/* The spans of neighbouring columns, strip by strip, in subrows. */
typedef struct {
    int32_t top[PV_STRIPS][TILE];
    int32_t bottom[PV_STRIPS][TILE];
    int first_row;
    int end_row;
} Tile;

static inline void load_tile(Tile *tile, const PvSpans *spans, int x, int columns, int height)
{
    int32_t first = INT32_MAX;
    int32_t last = 0;
    for (int i = 0; i < columns; i++) {
        for (int s = 0; s < PV_STRIPS; s++) {
            const int strip = PV_SPARE_STRIPS + (x + i) * PV_STRIPS + s;
            tile->top[s][i] = pv_subrow(spans->top[strip], height);
            tile->bottom[s][i] = pv_subrow(spans->bottom[strip], height);
            first = MIN(first, tile->top[s][i]);
            last = MAX(last, tile->bottom[s][i]);
        }
    }
    tile->first_row = first / PV_SUBROWS;
    tile->end_row = (last + PV_SUBROWS - 1) / PV_SUBROWS;
}

static inline void paint_tile(const PvPixels *pixels, const Tile *restrict tile, int x, int columns,
                              uint32_t colour, uint32_t opacity)
{
    const ptrdiff_t stride = pixels->stride;
    uint32_t *restrict row = pixels->origin + tile->first_row * stride + x;
    for (int y = tile->first_row; y < tile->end_row; y++, row += stride) {
#pragma omp simd
        for (int i = 0; i < columns; i++) {
            int32_t coverage = 0;
            for (int s = 0; s < PV_STRIPS; s++) {
                const int32_t from = MAX(tile->top[s][i], y * PV_SUBROWS);
                const int32_t to = MIN(tile->bottom[s][i], (y + 1) * PV_SUBROWS);
                coverage += MAX(to - from, 0);
            }
            row[i] = pv_pixel_blend(row[i], colour, (uint32_t)coverage * opacity >> 8);
        }
    }
}

/* A tile at a time, since one row of it is one cache line and one vector. */
PV_VECTORISED static void paint_spans(PvPixels pixels, const PvSpans *spans, PvColour colour)
{
    const uint32_t packed = pv_pixel_pack(colour);
    const uint32_t opacity = (uint32_t)lround(256 * colour.alpha);
    Tile tile;
    int x = 0;
    for (; x + TILE <= pixels.width; x += TILE) {
        load_tile(&tile, spans, x, TILE, pixels.height);
        paint_tile(&pixels, &tile, x, TILE, packed, opacity);
    }
    load_tile(&tile, spans, x, pixels.width - x, pixels.height);
    paint_tile(&pixels, &tile, x, pixels.width - x, packed, opacity);
}

void pv_raster_stroke(cairo_surface_t *surface, PvRect area, const PvPolyline *line, double width,
                      PvColour colour)
{
    const PvPixels pixels = pv_pixels_begin(surface, area);
    g_auto(PvSpans) spans = pv_spans_stroke(&pixels, line, width);
    paint_spans(pixels, &spans, colour);
    cairo_surface_mark_dirty(surface);
}

void pv_raster_fill_between(cairo_surface_t *surface, PvRect area, const PvPolyline *upper,
                            const PvPolyline *lower, PvColour colour)
{
    const PvPixels pixels = pv_pixels_begin(surface, area);
    g_auto(PvSpans) above = pv_spans_trace(&pixels, upper);
    g_auto(PvSpans) below = pv_spans_trace(&pixels, lower);
    paint_spans(pixels, &(PvSpans){above.count, above.top, below.bottom}, colour);
    cairo_surface_mark_dirty(surface);
}

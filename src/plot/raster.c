#include "plot/raster.h"

#include "base/vector.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#define STRIPS 4 /* in a pixel */
/* Strips kept beyond each side of the area, from which the pen can still reach into it. */
#define MARGIN (4 * STRIPS)
#define SUBROWS 64
#define TILE 16
#define WASH_STEPS 64
#define FAR 1e9F

/* The pixels of the plot's area. */
typedef struct {
    uint32_t *origin;
    ptrdiff_t stride;
    int width;
    int height;
    double scale;
    PvPoint offset; /* of the origin in the surface, in pixels */
} Pixels;

/* The ink of each strip, in pixels down from the top of the area. Empty where top > bottom. */
typedef struct {
    int count;
    float *top;
    float *bottom;
} Spans;

static void spans_clear(Spans *spans)
{
    g_free(spans->top);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spans, spans_clear)

static Spans empty_spans(int count)
{
    float *storage = g_new0(float, 2 * (size_t)count);
    const Spans spans = {count, storage, storage + count};
    for (int s = 0; s < count; s++) {
        spans.top[s] = FAR;
        spans.bottom[s] = -FAR;
    }
    return spans;
}

static Pixels begin_pixels(cairo_surface_t *surface, PvRect area)
{
    double scale = 1;
    cairo_surface_get_device_scale(surface, &scale, NULL);
    cairo_surface_flush(surface);

    const double columns = cairo_image_surface_get_width(surface);
    const double rows = cairo_image_surface_get_height(surface);
    const double left = CLAMP(round(area.x * scale), 0, columns);
    const double top = CLAMP(round(area.y * scale), 0, rows);
    const ptrdiff_t stride = cairo_image_surface_get_stride(surface) / 4;
    uint32_t *data = (uint32_t *)cairo_image_surface_get_data(surface);
    return (Pixels){
        .origin = data + (ptrdiff_t)top * stride + (ptrdiff_t)left,
        .stride = stride,
        .width = (int)CLAMP(round(area.width * scale), 0, columns - left),
        .height = (int)CLAMP(round(area.height * scale), 0, rows - top),
        .scale = scale,
        .offset = {left, top},
    };
}

/* x in strips and y in pixels, from the area's corner. */
static PvPoint to_strips(const Pixels *pixels, PvPoint point)
{
    return (PvPoint){(point.x * pixels->scale - pixels->offset.x) * STRIPS + MARGIN,
                     point.y * pixels->scale - pixels->offset.y};
}

static inline void widen(const Spans *spans, int strip, double y0, double y1)
{
    spans->top[strip] = MIN(spans->top[strip], (float)MIN(y0, y1));
    spans->bottom[strip] = MAX(spans->bottom[strip], (float)MAX(y0, y1));
}

static inline void add_segment(const Spans *spans, PvPoint from, PvPoint to)
{
    if (to.x < 0 || from.x >= spans->count)
        return;

    const int first = (int)MAX(from.x, 0);
    const int last = (int)MIN(to.x, spans->count - 1);
    if (to.x <= from.x) {
        widen(spans, first, from.y, to.y);
        return;
    }

    const double slope = (to.y - from.y) / (to.x - from.x);
    for (int s = first; s <= last; s++)
        widen(spans, s, from.y + slope * (MAX(s, from.x) - from.x),
              from.y + slope * (MIN(s + 1, to.x) - from.x));
}

/* The spans of the line itself, without thickness. */
static Spans trace_spans(const Pixels *pixels, const PvPolyline *line)
{
    const Spans spans = empty_spans(pixels->width * STRIPS + 2 * MARGIN);
    const PvPoint *points = (const PvPoint *)line->data;
    for (guint i = 1; i < line->len; i++)
        add_segment(&spans, to_strips(pixels, points[i - 1]), to_strips(pixels, points[i]));
    return spans;
}

/* Sweeps a round pen along the spans. */
PV_VECTORISED static Spans thicken(const Spans *spans, double radius)
{
    const Spans thick = empty_spans(spans->count);
    const int reach = (int)(radius * STRIPS - 0.5);
    for (int shift = -reach; shift <= reach; shift++) {
        const float rise =
            (float)sqrt(radius * radius - (double)(shift * shift) / (STRIPS * STRIPS));
        const int end = MIN(spans->count, spans->count - shift);
        for (int s = MAX(0, -shift); s < end; s++) {
            thick.top[s] = MIN(thick.top[s], spans->top[s + shift] - rise);
            thick.bottom[s] = MAX(thick.bottom[s], spans->bottom[s + shift] + rise);
        }
    }
    return thick;
}

static inline uint32_t pack(PvColour colour)
{
    return 0xFF000000 | (uint32_t)(colour.red * 0xFFFF) >> 8 << 16 |
           (uint32_t)(colour.green * 0xFFFF) >> 8 << 8 | (uint32_t)(colour.blue * 0xFFFF) >> 8;
}

/* `alpha` is from 0 to 256. Red and blue share one multiplication. */
static inline uint32_t blend(uint32_t under, uint32_t over, uint32_t alpha)
{
    const uint32_t red_blue = (over & 0xFF00FF) * alpha + (under & 0xFF00FF) * (256 - alpha);
    const uint32_t green = (over & 0xFF00) * alpha + (under & 0xFF00) * (256 - alpha);
    return 0xFF000000 | ((red_blue & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

/* The spans of neighbouring columns, strip by strip, in 1/64 of a pixel: the four strips of a
 * pixel then add up to an alpha of 256. */
typedef struct {
    int32_t top[STRIPS][TILE];
    int32_t bottom[STRIPS][TILE];
    int first_row;
    int end_row;
} Tile;

static inline void load_tile(Tile *tile, const Spans *spans, int x, int columns, int height)
{
    int32_t first = INT32_MAX;
    int32_t last = 0;
    for (int i = 0; i < columns; i++) {
        for (int s = 0; s < STRIPS; s++) {
            const int strip = MARGIN + (x + i) * STRIPS + s;
            tile->top[s][i] = (int32_t)(SUBROWS * MIN(MAX(spans->top[strip], 0), (float)height));
            tile->bottom[s][i] =
                (int32_t)(SUBROWS * MIN(MAX(spans->bottom[strip], 0), (float)height));
            first = MIN(first, tile->top[s][i]);
            last = MAX(last, tile->bottom[s][i]);
        }
    }
    tile->first_row = first / SUBROWS;
    tile->end_row = (last + SUBROWS - 1) / SUBROWS;
}

static inline void paint_tile(const Pixels *pixels, const Tile *restrict tile, int x, int columns,
                              uint32_t colour, uint32_t opacity)
{
    const ptrdiff_t stride = pixels->stride;
    uint32_t *restrict row = pixels->origin + tile->first_row * stride + x;
    for (int y = tile->first_row; y < tile->end_row; y++, row += stride) {
#pragma omp simd
        for (int i = 0; i < columns; i++) {
            int32_t coverage = 0;
            for (int s = 0; s < STRIPS; s++) {
                const int32_t from = MAX(tile->top[s][i], y * SUBROWS);
                const int32_t to = MIN(tile->bottom[s][i], (y + 1) * SUBROWS);
                coverage += MAX(to - from, 0);
            }
            row[i] = blend(row[i], colour, (uint32_t)coverage * opacity >> 8);
        }
    }
}

/* A tile at a time, since one row of it is one cache line and one vector. */
PV_VECTORISED static void paint_spans(Pixels pixels, const Spans *spans, PvColour colour)
{
    const uint32_t packed = pack(colour);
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
    const Pixels pixels = begin_pixels(surface, area);
    g_auto(Spans) thin = trace_spans(&pixels, line);
    g_auto(Spans) thick = thicken(&thin, width * pixels.scale / 2);
    paint_spans(pixels, &thick, colour);
    cairo_surface_mark_dirty(surface);
}

void pv_raster_fill_between(cairo_surface_t *surface, PvRect area, const PvPolyline *upper,
                            const PvPolyline *lower, PvColour colour)
{
    const Pixels pixels = begin_pixels(surface, area);
    g_auto(Spans) above = trace_spans(&pixels, upper);
    g_auto(Spans) below = trace_spans(&pixels, lower);
    paint_spans(pixels, &(Spans){above.count, above.top, below.bottom}, colour);
    cairo_surface_mark_dirty(surface);
}

/* One row of the backdrop in a single colour, with the rules across it. */
PV_VECTORISED static void make_row(uint32_t *row, const Pixels *pixels, const PvBackdrop *backdrop,
                                   uint32_t colour)
{
    const int width = pixels->width;
    for (int x = 0; x < width; x++)
        row[x] = colour;

    for (size_t i = 0; i < backdrop->rule_count; i++) {
        const PvRule *rule = &backdrop->rules[i];
        const int left = (int)floor((rule->x - 0.5) * pixels->scale + 0.5 - pixels->offset.x);
        const uint32_t ruled =
            blend(colour, pack(rule->colour), (uint32_t)(256 * rule->colour.alpha));
        for (int x = MAX(left, 0); x < MIN(left + (int)pixels->scale, width); x++)
            row[x] = ruled;
    }
}

/* A row of the backdrop takes each pixel from one of two rows made beforehand. */
typedef struct {
    const uint32_t *plain;
    const uint32_t *washed;
    const int *wash_starts;
} RowSources;

static inline void merge(uint32_t *restrict row, RowSources sources, int first, int end, int y)
{
    for (int x = first; x < end; x++) {
        const uint32_t above = sources.plain[x];
        const uint32_t below = sources.washed[x];
        row[x] = y >= sources.wash_starts[x] ? below : above;
    }
}

PV_VECTORISED static void merge_row(uint32_t *row, RowSources sources, int width, int y)
{
    /* A vector that straddles two cache lines costs twice as much to store. */
    const int unaligned = (int)MIN(-(uintptr_t)row / sizeof *row % TILE, (uintptr_t)width);
    merge(row, sources, 0, unaligned, y);
    merge(row, sources, unaligned, width, y);
}

/* The row at which each column's wash begins. Its edge is hard, and the stroke then covers it. */
static int *find_wash_starts(const Pixels *pixels, const PvPolyline *line)
{
    int *starts = g_new0(int, (size_t)pixels->width);
    const PvPoint *point = line ? (const PvPoint *)line->data : NULL;
    const PvPoint *end = line ? point + line->len : NULL;
    const PvPoint *first = point;

    for (int x = 0; x < pixels->width; x++) {
        const double middle = (x + 0.5 + pixels->offset.x) / pixels->scale;
        while (point != end && point->x < middle)
            point++;
        starts[x] = pixels->height;
        if (point == first || point == end)
            continue;

        const double share = (middle - point[-1].x) / (point->x - point[-1].x);
        const double y = point[-1].y + share * (point->y - point[-1].y);
        starts[x] = (int)CLAMP(y * pixels->scale - pixels->offset.y + 0.5, 0, pixels->height);
    }
    return starts;
}

void pv_raster_backdrop(cairo_surface_t *surface, PvRect area, const PvBackdrop *backdrop,
                        PvBackdropColours colours)
{
    const Pixels pixels = begin_pixels(surface, area);
    g_autofree int *starts = find_wash_starts(&pixels, backdrop->wash_under);
    g_autofree uint32_t *plain = g_new(uint32_t, (size_t)pixels.width);
    g_autofree uint32_t *washed = g_new(uint32_t, (size_t)pixels.width);
    make_row(plain, &pixels, backdrop, pack(colours.background));

    int first_start = pixels.height;
    int last_start = 0;
    for (int x = 0; x < pixels.width; x++) {
        first_start = MIN(first_start, starts[x]);
        last_start = MAX(last_start, starts[x]);
    }

    uint32_t wash = 0;
    for (int y = 0; y < pixels.height; y++) {
        const uint32_t next = blend(pack(colours.wash_top), pack(colours.wash_bottom),
                                    (uint32_t)(y * WASH_STEPS / pixels.height * 256 / WASH_STEPS));
        if (next != wash && y >= first_start)
            make_row(washed, &pixels, backdrop, wash = next);

        uint32_t *row = pixels.origin + y * pixels.stride;
        if (y >= first_start && y < last_start)
            merge_row(row, (RowSources){plain, washed, starts}, pixels.width, y);
        else
            memcpy(row, y < first_start ? plain : washed, (size_t)pixels.width * sizeof *row);
    }
    cairo_surface_mark_dirty(surface);
}

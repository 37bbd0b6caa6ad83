#include "plot/raster.h"

#include "base/vector.h"

#include <math.h>
#include <stdint.h>

#define STRIPS PV_STRIPS_PER_PIXEL
/* Strips kept beyond each side of the area, from which the pen can still reach into it. */
#define MARGIN (4 * STRIPS)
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
    float *storage = g_new(float, 2 * (size_t)count);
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

static uint32_t pack(PvColour colour)
{
    return 0xFF000000 | (uint32_t)lround(colour.red * 255) << 16 |
           (uint32_t)lround(colour.green * 255) << 8 | (uint32_t)lround(colour.blue * 255);
}

/* `alpha` is from 0 to 256. Red and blue share one multiplication. */
static inline uint32_t blend(uint32_t under, uint32_t over, uint32_t alpha)
{
    const uint32_t red_blue = (over & 0xFF00FF) * alpha + (under & 0xFF00FF) * (256 - alpha);
    const uint32_t green = (over & 0xFF00) * alpha + (under & 0xFF00) * (256 - alpha);
    return 0xFF000000 | ((red_blue & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

/* Where a column's strips start and end, coverage changes. Between those places it is constant. */
static inline void paint_column(const Pixels *pixels, int x, const float *top, const float *bottom,
                                uint32_t colour, float opacity)
{
    float first = FAR;
    float last = -FAR;
    for (int s = 0; s < STRIPS; s++) {
        first = MIN(first, top[s]);
        last = MAX(last, bottom[s]);
    }

    const int end = (int)CLAMP(last + 1, 0, (float)pixels->height);
    int y = (int)CLAMP(first, 0, (float)pixels->height);
    while (y < end) {
        const float edge = (float)y;
        float coverage = 0;
        float change = FAR;
        for (int s = 0; s < STRIPS; s++) {
            coverage += MAX(MIN(bottom[s], edge + 1) - MAX(top[s], edge), 0);
            change = MIN(change, top[s] >= edge ? top[s] : FAR);
            change = MIN(change, bottom[s] >= edge ? bottom[s] : FAR);
        }

        const uint32_t alpha = (uint32_t)(coverage * opacity * (256.0F / STRIPS) + 0.5F);
        const int run_end = CLAMP((int)change, y + 1, end);
        uint32_t *pixel = pixels->origin + y * pixels->stride + x;
        for (; y < run_end; y++, pixel += pixels->stride)
            *pixel = alpha == 256 ? colour : blend(*pixel, colour, alpha);
    }
}

static void paint_spans(Pixels pixels, const Spans *spans, PvColour colour)
{
    const uint32_t packed = pack(colour);
    for (int x = 0; x < pixels.width; x++) {
        const int strip = MARGIN + x * STRIPS;
        paint_column(&pixels, x, &spans->top[strip], &spans->bottom[strip], packed,
                     (float)colour.alpha);
    }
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

PV_VECTORISED static void wash_row(uint32_t *restrict row, const int *restrict starts, int width,
                                   int y, uint32_t colour)
{
    for (int x = 0; x < width; x++)
        row[x] = y >= starts[x] ? colour : row[x];
}

void pv_raster_wash_under(cairo_surface_t *surface, PvRect area, const PvPolyline *line,
                          PvColour top, PvColour bottom)
{
    const Pixels pixels = begin_pixels(surface, area);
    g_auto(Spans) spans = trace_spans(&pixels, line);
    g_autofree int *starts = g_new(int, (size_t)pixels.width);

    /* The wash has a hard edge, which the stroke then covers. */
    int first_row = pixels.height;
    for (int x = 0; x < pixels.width; x++) {
        const float edge = spans.top[MARGIN + x * STRIPS + STRIPS / 2];
        starts[x] = (int)CLAMP(edge + 0.5F, 0, (float)pixels.height);
        first_row = MIN(first_row, starts[x]);
    }
    for (int y = first_row; y < pixels.height; y++)
        wash_row(pixels.origin + y * pixels.stride, starts, pixels.width, y,
                 pack(pv_colour_over(pv_colour_faded(bottom, (double)y / pixels.height), top)));
    cairo_surface_mark_dirty(surface);
}

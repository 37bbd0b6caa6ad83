#include "plot/spans.h"

#include "base/vector.h"

#include <math.h>

#define FAR 1e9F

void pv_spans_clear(PvSpans *spans)
{
    g_free(spans->top);
}

static PvSpans empty_spans(int count)
{
    float *storage = g_new0(float, 2 * (size_t)count);
    const PvSpans spans = {count, storage, storage + count};
    for (int s = 0; s < count; s++) {
        spans.top[s] = FAR;
        spans.bottom[s] = -FAR;
    }
    return spans;
}

PvPixels pv_pixels_begin(cairo_surface_t *surface, PvRect area)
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
    return (PvPixels){
        .origin = data + (ptrdiff_t)top * stride + (ptrdiff_t)left,
        .stride = stride,
        .width = (int)CLAMP(round(area.width * scale), 0, columns - left),
        .height = (int)CLAMP(round(area.height * scale), 0, rows - top),
        .scale = scale,
        .offset = {left, top},
    };
}

/* x in strips and y in pixels, from the area's corner. */
static PvPoint to_strips(const PvPixels *pixels, PvPoint point)
{
    return (PvPoint){(point.x * pixels->scale - pixels->offset.x) * PV_STRIPS + PV_SPARE_STRIPS,
                     point.y * pixels->scale - pixels->offset.y};
}

static inline void widen(const PvSpans *spans, int strip, double y0, double y1)
{
    spans->top[strip] = MIN(spans->top[strip], (float)MIN(y0, y1));
    spans->bottom[strip] = MAX(spans->bottom[strip], (float)MAX(y0, y1));
}

static inline void add_segment(const PvSpans *spans, PvPoint from, PvPoint to)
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

PvSpans pv_spans_trace(const PvPixels *pixels, const PvPolyline *line)
{
    const PvSpans spans = empty_spans(pixels->width * PV_STRIPS + 2 * PV_SPARE_STRIPS);
    const PvPoint *points = (const PvPoint *)line->data;
    for (guint i = 1; i < line->len; i++)
        add_segment(&spans, to_strips(pixels, points[i - 1]), to_strips(pixels, points[i]));
    return spans;
}

/* Sweeps a round pen along the spans. */
PV_VECTORISED static PvSpans thicken(const PvSpans *spans, double radius)
{
    const PvSpans thick = empty_spans(spans->count);
    const int reach = (int)(radius * PV_STRIPS - 0.5);
    for (int shift = -reach; shift <= reach; shift++) {
        const float rise =
            (float)sqrt(radius * radius - (double)(shift * shift) / (PV_STRIPS * PV_STRIPS));
        const int end = MIN(spans->count, spans->count - shift);
        for (int s = MAX(0, -shift); s < end; s++) {
            thick.top[s] = MIN(thick.top[s], spans->top[s + shift] - rise);
            thick.bottom[s] = MAX(thick.bottom[s], spans->bottom[s + shift] + rise);
        }
    }
    return thick;
}

PvSpans pv_spans_stroke(const PvPixels *pixels, const PvPolyline *line, double width)
{
    g_auto(PvSpans) thin = pv_spans_trace(pixels, line);
    return thicken(&thin, width * pixels->scale / 2);
}

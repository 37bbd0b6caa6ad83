#include "plot/wave.h"

#include "dsp/sinc.h"

/* In the canvas's units between two samples. */
#define CURVED_FROM 2.0
#define MARKED_FROM 12.0

/* The samples in view and one beyond each edge, as [first, end). */
typedef struct {
    size_t first;
    size_t end;
} Visible;

static Visible visible_part(const PvWave *wave, PvAxis x)
{
    const double count = (double)wave->samples.count;
    const double first = floor((x.low - wave->start) / wave->step);
    const double end = ceil((x.high - wave->start) / wave->step) + 1;
    return (Visible){(size_t)CLAMP(first, 0, count), (size_t)CLAMP(end, 0, count)};
}

/* Far off the plot is far enough, and keeps the coordinates in the rasteriser's range. */
static double height_of(const PvFrame *frame, double value)
{
    const double y = pv_frame_y(frame, value);
    return CLAMP(y, -1e6, 1e6);
}

static void add_point(PvPolyline *line, const PvWave *wave, const PvFrame *frame, double position,
                      double value)
{
    const PvPoint point = {pv_frame_x(frame, wave->start + position * wave->step),
                           height_of(frame, value)};
    g_array_append_val(line, point);
}

static void add_extremes(PvPolyline *line, const PvWave *wave, const PvFrame *frame, Visible group)
{
    const double *values = wave->samples.values;
    size_t least = group.first;
    size_t most = group.first;
    for (size_t j = group.first + 1; j < group.end; j++) {
        least = values[j] < values[least] ? j : least;
        most = values[j] > values[most] ? j : most;
    }
    add_point(line, wave, frame, (double)MIN(least, most), values[MIN(least, most)]);
    if (least != most)
        add_point(line, wave, frame, (double)MAX(least, most), values[MAX(least, most)]);
}

static PvPolyline *wave_polyline(const PvWave *wave, const PvFrame *frame, double spacing,
                                 double resolution)
{
    const Visible part = visible_part(wave, frame->x);
    PvPolyline *line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    if (spacing < CURVED_FROM) {
        const size_t group = MAX((size_t)(1 / (spacing * resolution)), 1);
        for (size_t j = part.first; j < part.end; j += group)
            add_extremes(line, wave, frame, (Visible){j, MIN(j + group, part.end)});
        return line;
    }

    const size_t steps = (size_t)fmin(ceil(spacing / 2), 32);
    for (size_t i = part.first * steps; i + steps <= part.end * steps; i++) {
        const double position = (double)i / (double)steps;
        add_point(line, wave, frame, position, pv_sinc_interpolate(wave->samples, position));
    }
    return line;
}

void pv_wave_draw(const PvWave *wave, const PvCanvas *canvas, const PvFrame *frame, double width,
                  PvColour colour)
{
    const double spacing = frame->area.width * wave->step / (frame->x.high - frame->x.low);
    g_autoptr(PvPolyline) line = wave_polyline(wave, frame, spacing, pv_canvas_resolution(canvas));
    pv_canvas_stroke(canvas, frame->area, line, width, colour);

    const Visible part = visible_part(wave, frame->x);
    for (size_t j = part.first; spacing >= MARKED_FROM && j < part.end; j++) {
        const PvPoint sample = pv_wave_point(wave, j);
        const PvPoint point = {pv_frame_x(frame, sample.x), pv_frame_y(frame, sample.y)};
        if (pv_rect_contains(frame->area, point))
            pv_canvas_marker(canvas, point, colour);
    }
}

double pv_wave_peak(const PvWave *wave, PvAxis x)
{
    const Visible part = visible_part(wave, x);
    double peak = 0;
    for (size_t j = part.first; j < part.end; j++)
        peak = MAX(peak, fabs(wave->samples.values[j]));
    return peak;
}

/* In samples. */
static double place_of(const PvOutline *outline, double x)
{
    return (x - outline->start) / outline->step;
}

void pv_outline_draw(const PvOutline *outline, const PvCanvas *canvas, const PvFrame *frame,
                     PvColour colour)
{
    const PvEnvelope *envelope = outline->envelope;
    const size_t columns = (size_t)ceil(frame->area.width * pv_canvas_resolution(canvas));
    const double from = place_of(outline, frame->x.low);
    const double pitch = (place_of(outline, frame->x.high) - from) / (double)columns;
    g_autoptr(PvPolyline) upper = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    g_autoptr(PvPolyline) lower = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    for (size_t i = 0; i <= columns; i++) {
        const double middle = from + (double)i * pitch;
        if (middle + pitch / 2 <= 0 || middle - pitch / 2 >= (double)envelope->samples)
            continue;
        const PvExtremes extremes =
            pv_envelope_extremes(envelope, middle - pitch / 2, middle + pitch / 2);
        const double x = frame->area.x + frame->area.width * (double)i / (double)columns;
        const PvPoint top = {x, height_of(frame, extremes.most) - 0.6};
        const PvPoint bottom = {x, height_of(frame, extremes.least) + 0.6};
        g_array_append_val(upper, top);
        g_array_append_val(lower, bottom);
    }
    if (upper->len > 1)
        pv_canvas_fill_between(canvas, frame->area, upper, lower, colour);
}

double pv_outline_peak(const PvOutline *outline, PvAxis x)
{
    const PvExtremes extremes = pv_envelope_extremes(outline->envelope, place_of(outline, x.low),
                                                     place_of(outline, x.high));
    return fmax(-extremes.least, extremes.most);
}

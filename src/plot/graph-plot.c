#include "plot/graph-plot.h"

#include <math.h>

/* In ems. */
#define LINE_WIDTH 0.115
#define WAVE_WIDTH 0.105
#define TRACE_WIDTH 0.095
#define MARK_REACH 0.55
#define DOT_RADIUS 0.24
#define DASH 0.42
#define FAR_AWAY 2e4 /* in units; cairo's fixed-point numbers hold it at any scale */

PvColour pv_graph_colour(PvGraphStyle style, const PvTheme *theme)
{
    return pv_colour_faded(pv_ink_colour(theme, style.ink, style.shade),
                           (style.kind == PV_GRAPH_BARS ? 0.62 : 1) * (1 - style.fade));
}

double pv_graph_width(PvGraphStyle style, const PvCanvas *canvas)
{
    const double usual = style.kind == PV_GRAPH_TRACE  ? TRACE_WIDTH
                         : style.kind == PV_GRAPH_WAVE ? WAVE_WIDTH
                                                       : LINE_WIDTH;
    return usual * (style.weight > 0 ? style.weight : 1) * pv_canvas_em(canvas);
}

typedef struct {
    const PvGraph *graph;
    const PvCanvas *canvas;
    const PvFrame *frame;
    PvColour colour;
    double width;
    double em;
} Pen;

/* Both coordinates are NaN in a gap. */
static PvPoint place(const Pen *pen, size_t i)
{
    const double x = pv_frame_x(pen->frame, pen->graph->x[i]);
    const double y = pen->graph->y[i] < 0 && pen->frame->y.scale == PV_SCALE_LOG
                         ? HUGE_VAL
                         : pv_frame_y(pen->frame, pen->graph->y[i]);
    if (!isfinite(x) || isnan(y))
        return PV_NOWHERE;
    return (PvPoint){CLAMP(x, -FAR_AWAY, FAR_AWAY), CLAMP(y, -FAR_AWAY, FAR_AWAY)};
}

/* The end of the run of points from `first` that share a pixel's column and have no gap. */
static size_t gather_column(const Pen *pen, size_t first, size_t end, size_t extremes[static 2])
{
    const PvGraph *graph = pen->graph;
    const double resolution = pv_canvas_resolution(pen->canvas);
    const double edge = (floor(place(pen, first).x * resolution) + 1) / resolution;
    const double edge_value =
        pv_axis_value(pen->frame->x, pv_frame_fractions(pen->frame, (PvPoint){edge, 0}).x);
    extremes[0] = extremes[1] = first;
    size_t i = first + 1;
    for (; i < end && graph->x[i] < edge_value && !isnan(graph->y[i]); i++) {
        extremes[0] = graph->y[i] < graph->y[extremes[0]] ? i : extremes[0];
        extremes[1] = graph->y[i] > graph->y[extremes[1]] ? i : extremes[1];
    }
    return i;
}

/* A point between two gaps still shows. */
static void flush(const Pen *pen, PvPolyline *line)
{
    if (line->len == 1) {
        const PvPoint only = g_array_index(line, PvPoint, 0);
        g_array_append_vals(line, &(PvPoint){only.x + 1, only.y}, 1);
    }
    if (line->len > 0)
        pv_canvas_stroke(pen->canvas, pen->frame->area, line, pen->width, pen->colour);
    g_array_set_size(line, 0);
}

/* Where points share a pixel, their extremes are drawn. */
static void draw_line(const Pen *pen)
{
    const PvGraph *graph = pen->graph;
    size_t i = 0;
    size_t end = graph->count;
    while (i + 1 < end && graph->x[i + 1] < pen->frame->x.low)
        i++;
    while (end > i + 1 && graph->x[end - 2] > pen->frame->x.high)
        end--;

    g_autoptr(PvPolyline) line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    while (i < end) {
        const bool gap = isnan(place(pen, i).x);
        if (gap || (graph->style.kind == PV_GRAPH_PHASE && i > 0 &&
                    fabs(graph->y[i] - graph->y[i - 1]) > 180))
            flush(pen, line);
        size_t extremes[2];
        i = gap ? i + 1 : gather_column(pen, i, end, extremes);
        if (!gap) {
            const PvPoint points[] = {place(pen, MIN(extremes[0], extremes[1])),
                                      place(pen, MAX(extremes[0], extremes[1]))};
            g_array_append_vals(line, points, extremes[0] == extremes[1] ? 1 : 2);
        }
    }
    flush(pen, line);
}

static void draw_path(const Pen *pen)
{
    cairo_t *cr = pen->canvas->cr;
    const PvRect area = pen->frame->area;
    for (size_t i = 0; i < pen->graph->count; i++) {
        const PvPoint at = place(pen, i);
        if (isnan(at.x))
            cairo_new_sub_path(cr);
        else
            cairo_line_to(
                cr, at.x,
                isinf(pen->graph->y[i]) ? CLAMP(at.y, area.y - 2, area.y + area.height + 2) : at.y);
    }
    if (pen->graph->style.kind == PV_GRAPH_DASHED)
        cairo_set_dash(cr, (double[]){DASH * pen->em, 0.7 * DASH * pen->em}, 2, 0);
    cairo_stroke(cr);
}

static void draw_points(const Pen *pen)
{
    cairo_t *cr = pen->canvas->cr;
    const PvRect area = pen->frame->area;
    const bool stems = pen->graph->style.kind == PV_GRAPH_STEMS;
    const bool has_zero =
        pen->frame->y.scale != PV_SCALE_LOG && pen->frame->y.low <= 0 && pen->frame->y.low > -100;
    const double base = has_zero ? pv_frame_y(pen->frame, 0) : area.y + area.height;
    const double radius =
        CLAMP(0.4 * area.width / (double)pen->graph->count, 0.11 * pen->em, DOT_RADIUS * pen->em);
    cairo_set_line_width(cr, fmin(LINE_WIDTH * pen->em, 0.7 * radius));
    for (size_t i = 0; i < pen->graph->count; i++) {
        const PvPoint at = place(pen, i);
        if (!(at.x >= area.x - radius && at.x <= area.x + area.width + radius))
            continue;
        if (stems) {
            cairo_move_to(cr, at.x, base);
            cairo_line_to(cr, at.x, at.y);
            cairo_stroke(cr);
        }
        cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
        cairo_fill(cr);
    }
}

static void draw_bars(const Pen *pen)
{
    const PvRect area = pen->frame->area;
    const size_t count = pen->graph->count;
    const double span = count > 1 ? pv_frame_x(pen->frame, pen->graph->x[count - 1]) -
                                        pv_frame_x(pen->frame, pen->graph->x[0])
                                  : area.width / 4;
    const double pitch = span / (double)MAX(count - 1, 1);
    const double width = fmax(pitch - fmax(0.16 * pitch, 1), 1);
    const double cap = 1.3 * LINE_WIDTH * pen->em;
    for (size_t i = 0; i < count; i++) {
        const PvPoint at = place(pen, i);
        if (!(at.y < area.y + area.height))
            continue;
        if (pen->graph->style.kind == PV_GRAPH_BARS)
            pv_canvas_rectangle(
                pen->canvas,
                (PvRect){at.x - width / 2, at.y, width, area.y + area.height - at.y + 1},
                pen->colour);
        else
            pv_canvas_rectangle(pen->canvas, (PvRect){at.x - width / 2, at.y - cap / 2, width, cap},
                                pen->colour);
    }
}

static void draw_marks(const Pen *pen)
{
    const double reach = MARK_REACH * pen->em;
    double free_from = -HUGE_VAL;
    for (size_t i = 0; i < pen->graph->count; i++) {
        const PvPoint at = place(pen, i);
        if (at.x < free_from || !pv_rect_contains(pen->frame->area, at))
            continue;
        pv_canvas_rectangle(pen->canvas, (PvRect){at.x - reach, at.y - 1, 2 * reach, 2},
                            pen->colour);
        free_from = at.x + 2;
    }
}

static void draw_band(const Pen *pen)
{
    if (!pen->graph->band.low.power)
        return;
    const size_t columns = (size_t)(pen->frame->area.width * pv_canvas_resolution(pen->canvas));
    g_autoptr(PvPolyline) upper = pv_trace_polyline(pen->graph->band.high, pen->frame, columns);
    g_autoptr(PvPolyline) lower = pv_trace_polyline(pen->graph->band.low, pen->frame, columns);
    pv_canvas_fill_between(pen->canvas, pen->frame->area, upper, lower, pen->colour);
}

/* For what cairo draws. `bleed` lets a dot on the edge be whole. */
static void draw_clipped(const Pen *pen, void (*draw)(const Pen *pen), double bleed)
{
    cairo_t *cr = pen->canvas->cr;
    const PvRect area = pen->frame->area;
    cairo_save(cr);
    cairo_rectangle(cr, area.x - bleed, area.y - bleed, area.width + 2 * bleed,
                    area.height + 2 * bleed);
    cairo_clip(cr);
    cairo_set_line_width(cr, pen->width);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    pv_canvas_set_colour(pen->canvas, pen->colour);
    draw(pen);
    cairo_restore(cr);
}

void pv_graph_draw(const PvGraph *graph, const PvCanvas *canvas, const PvFrame *frame)
{
    const Pen pen = {.graph = graph,
                     .canvas = canvas,
                     .frame = frame,
                     .colour = pv_graph_colour(graph->style, canvas->theme),
                     .width = pv_graph_width(graph->style, canvas),
                     .em = pv_canvas_em(canvas)};
    switch (graph->style.kind) {
    case PV_GRAPH_LINE:
    case PV_GRAPH_PHASE:
        draw_line(&pen);
        break;
    case PV_GRAPH_DASHED:
    case PV_GRAPH_PATH:
        draw_clipped(&pen, draw_path, 0);
        break;
    case PV_GRAPH_POINTS:
    case PV_GRAPH_STEMS:
        draw_clipped(&pen, draw_points, DOT_RADIUS * pen.em);
        break;
    case PV_GRAPH_BARS:
    case PV_GRAPH_CAPS:
        draw_clipped(&pen, draw_bars, 0);
        break;
    case PV_GRAPH_MARKS:
        draw_marks(&pen);
        break;
    case PV_GRAPH_WAVE:
        pv_wave_draw(&graph->wave, canvas, frame, pen.width, pen.colour);
        break;
    case PV_GRAPH_OUTLINE:
        pv_outline_draw(&graph->outline, canvas, frame, pen.colour);
        break;
    case PV_GRAPH_BAND:
        draw_band(&pen);
        break;
    case PV_GRAPH_SPAN:
        pv_frame_shade(frame, canvas, graph->span.from, graph->span.to, pen.colour);
        break;
    case PV_GRAPH_TRACE:
    case PV_GRAPH_IMAGE:
        break;
    }
}

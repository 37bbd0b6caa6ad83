#include "plot/graph-plot.h"

#include "plot/colour-map.h"

#include <math.h>

/* In ems. */
#define LINE_WIDTH 0.115
#define DOT_RADIUS 0.24
#define DASH 0.42
#define FAR_AWAY 2e4 /* in units; cairo's fixed-point numbers hold it at any scale */

PvColour pv_ink_colour(const PvTheme *theme, PvInk ink, double shade)
{
    if (ink < PV_INK_TEXT)
        return theme->traces[ink];
    if (ink != PV_INK_RAMP)
        return ink == PV_INK_TEXT ? theme->ink
                                  : pv_colour_faded(theme->muted, ink == PV_INK_MUTED ? 1 : 0.45);

    /* The part of the map that stands out from the background. */
    const double from = theme->background.red < 0.5 ? 0.33 : 0.12;
    const uint32_t rgb =
        pv_colour_map()[(size_t)((from + 0.66 * shade) * (PV_COLOUR_MAP_SIZE - 1))];
    return (PvColour){(rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0,
                      1};
}

typedef struct {
    const PvGraph *graph;
    const PvCanvas *canvas;
    const PvFrame *frame;
    PvColour colour;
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
        return (PvPoint){(double)NAN, (double)NAN};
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
    for (; i < end && graph->x[i] < edge_value; i++) {
        extremes[0] = graph->y[i] < graph->y[extremes[0]] ? i : extremes[0];
        extremes[1] = graph->y[i] > graph->y[extremes[1]] ? i : extremes[1];
    }
    return i;
}

static void flush(const Pen *pen, PvPolyline *line)
{
    if (line->len > 1)
        pv_canvas_stroke(pen->canvas, pen->frame->area, line, LINE_WIDTH * pen->em, pen->colour);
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
                pv_colour_faded(pen->colour, 0.62));
        else
            pv_canvas_rectangle(pen->canvas, (PvRect){at.x - width / 2, at.y - cap / 2, width, cap},
                                pen->colour);
    }
}

void pv_graph_draw(const PvGraph *graph, const PvCanvas *canvas, const PvFrame *frame)
{
    const PvGraphKind kind = graph->style.kind;
    const Pen pen = {graph, canvas, frame,
                     pv_ink_colour(canvas->theme, graph->style.ink, graph->style.shade),
                     pv_canvas_em(canvas)};
    if (kind == PV_GRAPH_LINE || kind == PV_GRAPH_PHASE) {
        draw_line(&pen);
        return;
    }

    /* A dot on the edge is drawn whole. */
    const double bleed =
        kind == PV_GRAPH_POINTS || kind == PV_GRAPH_STEMS ? DOT_RADIUS * pen.em : 0;
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, frame->area.x - bleed, frame->area.y - bleed,
                    frame->area.width + 2 * bleed, frame->area.height + 2 * bleed);
    cairo_clip(canvas->cr);
    cairo_set_line_width(canvas->cr, LINE_WIDTH * pen.em);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
    pv_canvas_set_colour(canvas, pen.colour);
    if (kind == PV_GRAPH_DASHED || kind == PV_GRAPH_PATH)
        draw_path(&pen);
    else if (bleed > 0)
        draw_points(&pen);
    else
        draw_bars(&pen);
    cairo_restore(canvas->cr);
}

#include "plot/chart-plot.h"

#include "plot/chart-words.h"
#include "plot/graph-plot.h"
#include "plot/peak-labels.h"
#include "plot/playhead.h"

#include <math.h>

#define FOOTNOTE_EM 1.2

static const PvColour white = {1, 1, 1, 1};

static PvAxisId frequency_axis(const PvChart *chart)
{
    return chart->kind == PV_CHART_IMAGE ? PV_AXIS_Y : PV_AXIS_X;
}

PvFrame pv_chart_lay_out(const PvChart *chart, const PvCanvas *canvas, PvRect bounds, PvAxis x,
                         PvAxis y)
{
    PvFrame frame = pv_frame_lay_out(canvas, bounds, x, y);
    PvRect *area = &frame.area;
    const double em = pv_canvas_em(canvas);
    if (chart->compact)
        pv_frame_tighten(&frame, canvas);
    if (chart->footnote && frame.tight)
        area->height = fmax(area->height - round(FOOTNOTE_EM * em), 1);
    pv_keyboard_reserve(&frame, canvas, frequency_axis(chart), chart->music);

    if (chart->kind == PV_CHART_IMAGE)
        pv_colour_scale_reserve(&frame, canvas);
    if (chart->kind == PV_CHART_DIAGRAM)
        *area = (PvRect){round(bounds.x + em), area->y, fmax(round(bounds.width - 2 * em), 1),
                         fmax(round(bounds.y + bounds.height - area->y - em / 2), 1)};
    if (chart->kind == PV_CHART_SQUARE) {
        const double side = fmin(area->width, area->height);
        *area = (PvRect){round(area->x + (area->width - side) / 2), area->y, side, side};
    }
    area->width = fmin(area->width, chart->most_pixels.x / pv_canvas_resolution(canvas));
    area->height = fmin(area->height, chart->most_pixels.y / pv_canvas_resolution(canvas));
    return frame;
}

/* The frame as it is ruled and labelled. */
static PvFrame labelled_frame(const PvChart *chart, PvFrame frame)
{
    const PvPoint factor = chart->label_factor;
    frame.x = (PvAxis){chart->x.scale == PV_SCALE_CLOCK ? PV_SCALE_CLOCK : frame.x.scale,
                       factor.x * frame.x.low, factor.x * frame.x.high};
    frame.y = (PvAxis){frame.y.scale, factor.y * frame.y.low, factor.y * frame.y.high};
    frame.tight |= chart->footnote != NULL;
    return frame;
}

static void draw_images(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame)
{
    g_autofree PvImage *images = g_new(PvImage, chart->graphs->len);
    size_t count = 0;
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        if (graph->style.kind == PV_GRAPH_IMAGE)
            images[count++] = graph->image;
    }
    pv_frame_clear_margins(frame, canvas);
    pv_images_draw(images, count, chart->colours, canvas, frame);
}

static PvPolyline *line_of(const PvGraph *graph, const PvCanvas *canvas, const PvFrame *frame)
{
    const double columns = frame->area.width * pv_canvas_resolution(canvas);
    return graph->style.kind == PV_GRAPH_TRACE
               ? pv_trace_polyline(graph->trace, frame, (size_t)columns)
               : NULL;
}

/* Paints all of the bounds. The grid takes a wash and an opaque first trace along, since that is
 * far quicker than drawing them over it. Returns how many graphs that has dealt with. */
static guint draw_grid(const PvChart *chart, PvPolyline *const *lines, const PvCanvas *canvas,
                       const PvFrame *labelled)
{
    PvBackdrop layers = {0};
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraphStyle style = ((const PvGraph *)chart->graphs->pdata[g])->style;
        if (style.washed) {
            layers.wash_under = lines[g];
            layers.wash = pv_graph_colour(style, canvas->theme);
        }
        if (g == 0 && style.fade == 0) {
            layers.line = lines[g];
            layers.line_width = pv_graph_width(style, canvas);
            layers.colour = pv_graph_colour(style, canvas->theme);
        }
    }
    pv_frame_draw_grid(labelled, canvas, layers);
    return layers.line ? 1 : 0;
}

/* Paints all of the bounds. Returns the traces that stand out, for labels to keep clear of. */
static GPtrArray *draw_graphs(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                              const PvFrame *labelled)
{
    g_autofree PvPolyline **lines = g_new0(PvPolyline *, chart->graphs->len);
    for (guint g = 0; g < chart->graphs->len; g++)
        lines[g] = line_of(chart->graphs->pdata[g], canvas, frame);

    guint drawn = 0;
    if (chart->kind == PV_CHART_IMAGE)
        draw_images(chart, canvas, frame);
    else if (chart->kind == PV_CHART_DIAGRAM)
        pv_canvas_rectangle(canvas, frame->bounds, canvas->theme->background);
    else if (chart->kind == PV_CHART_STAVE)
        pv_stave_draw(frame, canvas, chart->tuning);
    else
        drawn = draw_grid(chart, lines, canvas, labelled);

    GPtrArray *bold = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        if (!lines[g]) {
            pv_graph_draw(graph, canvas, frame);
            continue;
        }
        if (g >= drawn)
            pv_canvas_stroke(canvas, frame->area, lines[g], pv_graph_width(graph->style, canvas),
                             pv_graph_colour(graph->style, canvas->theme));
        if (graph->style.fade < 0.25)
            g_ptr_array_add(bold, lines[g]);
        else
            g_array_unref(lines[g]);
    }
    return bold;
}

static void draw_cursor(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                        const PvPick *pick)
{
    const PvRect area = frame->area;
    const bool image = chart->kind == PV_CHART_IMAGE;
    const PvColour ink = image ? white : canvas->theme->ink;
    const PvPoint at = {pv_frame_x(frame, pick->at.x), pv_frame_y(frame, pick->at.y)};
    const bool inside = pv_rect_contains(area, at);

    pv_frame_shade(frame, canvas, pick->at.x, pick->at.x, pv_colour_faded(ink, image ? 0.5 : 0.4));
    if (inside && pick->has_reading)
        pv_canvas_rectangle(canvas, (PvRect){area.x, at.y - 0.5, area.width, 1},
                            pv_colour_faded(ink, image ? 0.5 : 0.2));
    if (inside && !image)
        pv_canvas_marker(canvas, at, pv_ink_colour(canvas->theme, pick->ink, pick->shade));
    if (pick->has_reading)
        pv_harmonics_draw(frame, canvas, frequency_axis(chart), chart->music,
                          pick->reading.frequency_hz, ink);

    /* The reading of an image has no room for x. */
    const bool leftward = at.x > area.x + area.width / 2;
    if (image && pick->text)
        pv_canvas_text(canvas, PV_TEXT_SMALL, pick->text,
                       (PvPoint){at.x + (leftward ? -4 : 4), area.y + 2}, (PvPoint){leftward, 0},
                       ink);
}

void pv_chart_draw(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                   const PvPick *pick)
{
    const bool image = chart->kind == PV_CHART_IMAGE;
    const PvFrame labelled = labelled_frame(chart, *frame);
    g_autoptr(GPtrArray) traces = draw_graphs(chart, canvas, frame, &labelled);
    pv_keyboard_draw(frame, canvas, frequency_axis(chart), chart->music,
                     pick->has_reading ? pick->reading.frequency_hz : (double)NAN);
    if (chart->transport)
        pv_playhead_draw(chart->transport, canvas, frame, image ? white : canvas->theme->ink,
                         image ? PV_SHADE_THE_REST : PV_SHADE_SELECTION);
    pv_chart_draw_labels(chart, canvas, frame);
    if (!isnan(pick->at.x))
        draw_cursor(chart, canvas, frame, pick);

    const PvRect legend = pv_chart_draw_margins(chart, canvas, &labelled, pick);
    pv_peak_labels_draw(pick->peaks, pick->peak_count, frame, canvas, legend, traces);
    pv_chart_draw_remark(chart, canvas, frame);
}

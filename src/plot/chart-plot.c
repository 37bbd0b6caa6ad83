#include "plot/chart-plot.h"

#include "base/number.h"
#include "plot/graph-plot.h"
#include "plot/legend.h"

#include <math.h>

void pv_chart_lay_out(const PvChart *chart, const PvCanvas *canvas, PvFrame *frame)
{
    PvRect *area = &frame->area;
    const double em = pv_canvas_em(canvas);
    if (chart->kind == PV_CHART_DIAGRAM)
        *area = (PvRect){round(frame->bounds.x + em), area->y,
                         fmax(round(frame->bounds.width - 2 * em), 1),
                         fmax(round(frame->bounds.y + frame->bounds.height - area->y - em / 2), 1)};
    if (chart->kind == PV_CHART_SQUARE) {
        const double side = fmin(area->width, area->height);
        *area = (PvRect){round(area->x + (area->width - side) / 2), area->y, side, side};
    }
}

PvChartPick pv_chart_pick(const PvChart *chart, const PvFrame *frame, PvPoint fractions)
{
    PvChartPick best = {0};
    double least = HUGE_VAL;
    for (guint g = 0;
         g < chart->graphs->len && !isnan(fractions.x) && chart->kind != PV_CHART_DIAGRAM; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        for (size_t i = 0; i < graph->count; i++) {
            /* Being near along x counts for most, so that the reading follows the pointer. */
            const PvPoint at = {pv_axis_fraction(frame->x, graph->x[i]),
                                pv_axis_fraction(frame->y, graph->y[i])};
            const double distance = 12 * fabs(at.x - fractions.x) * frame->area.width +
                                    fabs(at.y - fractions.y) * frame->area.height;
            if (distance < least && at.x >= 0 && at.x <= 1) {
                least = distance;
                best = (PvChartPick){graph, i};
            }
        }
    }
    return best;
}

static void append_value(GString *text, double value, const char *title)
{
    const char *unit = g_str_has_suffix(title, ")") ? strstr(title, " (") : NULL;
    const bool decibels = unit && g_str_has_prefix(unit, " (dB");
    g_string_append(text,
                    (decibels ? pv_number_fixed(value, 2) : pv_number_rounded(value, 5)).text);
    if (unit)
        g_string_append_printf(text, " %.*s", (int)strlen(unit) - 3, unit + 2);
}

static PvLegend legend_of(const PvChart *chart, const PvTheme *theme)
{
    static const PvSwatch swatches[] = {[PV_GRAPH_DASHED] = PV_SWATCH_DASHES,
                                        [PV_GRAPH_POINTS] = PV_SWATCH_DOT,
                                        [PV_GRAPH_STEMS] = PV_SWATCH_DOT,
                                        [PV_GRAPH_BARS] = PV_SWATCH_BAND,
                                        [PV_GRAPH_CAPS] = PV_SWATCH_LINE};
    PvLegend legend = {0};
    for (guint g = 0; g < chart->graphs->len && legend.count < PV_LEGEND_MAX; g++) {
        const PvGraphStyle style = ((const PvGraph *)chart->graphs->pdata[g])->style;
        if (style.name)
            pv_legend_add(&legend, style.name,
                          pv_colour_faded(pv_ink_colour(theme, style.ink, style.shade),
                                          style.kind == PV_GRAPH_BARS ? 0.62 : 1),
                          swatches[style.kind]);
    }
    return legend;
}

char *pv_chart_text(const PvChart *chart, PvChartPick pick)
{
    GString *text = g_string_new(pick.graph ? pick.graph->style.name : chart->remark);
    if (pick.graph) {
        g_string_append(text, text->len > 0 ? ":  " : "");
        append_value(text, pick.graph->x[pick.index], chart->x_title);
        g_string_append(text, "   ");
        append_value(text, pick.graph->y[pick.index], chart->y_title);
    }
    const PvLegend legend = legend_of(chart, &pv_theme_light);
    for (size_t i = 0; !pick.graph && i < legend.count; i++)
        g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", legend.entries[i].name);
    return g_string_free(text, FALSE);
}

/* A label that would cover an earlier one is left out. */
static void draw_labels(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame)
{
    g_autofree PvRect *taken = g_new0(PvRect, chart->labels->len);
    for (guint i = 0; i < chart->labels->len; i++) {
        const PvChartLabel *label = &g_array_index(chart->labels, PvChartLabel, i);
        const PvPoint at = {pv_frame_x(frame, label->at.x), pv_frame_y(frame, label->at.y)};
        PvRect box = pv_canvas_measure(canvas, PV_TEXT_SMALL, label->text);
        box.x = fmax(fmin(at.x - label->anchor.x * box.width,
                          frame->bounds.x + frame->bounds.width - box.width - 2),
                     frame->bounds.x + 2);
        box.y = at.y - label->anchor.y * box.height;
        const PvRect ink = {box.x - 1, box.y + 0.2 * box.height, box.width + 2, 0.6 * box.height};
        bool clear = pv_rect_contains(frame->area, at);
        for (guint other = 0; other < i && clear; other++)
            clear = !pv_rects_overlap(ink, taken[other]);
        if (!clear)
            continue;
        taken[i] = ink;
        pv_canvas_rounded_rectangle(canvas, ink, pv_colour_faded(canvas->theme->background, 0.8));
        pv_canvas_text(canvas, PV_TEXT_SMALL, label->text, (PvPoint){box.x, box.y}, (PvPoint){0, 0},
                       pv_ink_colour(canvas->theme, label->ink, 0));
    }
}

static void draw_pick(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                      PvChartPick pick)
{
    const PvRect area = frame->area;
    const PvPoint at = {pv_frame_x(frame, pick.graph->x[pick.index]),
                        pv_frame_y(frame, pick.graph->y[pick.index])};
    g_autofree char *text = pv_chart_text(chart, pick);
    pv_canvas_rectangle(canvas, (PvRect){at.x - 0.5, area.y, 1, area.height},
                        pv_colour_faded(canvas->theme->ink, 0.35));
    if (pv_rect_contains(area, at))
        pv_canvas_marker(
            canvas, at,
            pv_ink_colour(canvas->theme, pick.graph->style.ink, pick.graph->style.shade));

    const PvRect size = pv_canvas_measure(canvas, PV_TEXT_SMALL, text);
    const PvPoint end = {frame->bounds.x + frame->bounds.width - 1.2 * pv_canvas_em(canvas),
                         pv_frame_heading_y(frame)};
    pv_canvas_rectangle(
        canvas,
        (PvRect){end.x - size.width - 8, end.y - size.height / 2, size.width + 8, size.height},
        canvas->theme->background);
    pv_canvas_text(canvas, PV_TEXT_SMALL, text, end, (PvPoint){1, 0.5}, canvas->theme->ink);
}

static void draw_remark(const PvCanvas *canvas, PvRect area, const char *text)
{
    const double width = fmin(0.9 * area.width, 30 * pv_canvas_em(canvas));
    g_autoptr(PangoLayout) layout =
        pv_typesetter_paragraph(canvas->typesetter, PV_TEXT_READOUT, text, width, 8);
    int height = 0;
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &height);
    const PvRect box = {area.x + (area.width - width) / 2,
                        round(area.y + (area.height - height) / 2), width, height};
    pv_canvas_rounded_rectangle(canvas, box, pv_colour_faded(canvas->theme->background, 0.85));
    pv_canvas_set_colour(canvas, canvas->theme->muted);
    cairo_move_to(canvas->cr, box.x, box.y);
    pango_cairo_show_layout(canvas->cr, layout);
    cairo_new_path(canvas->cr);
}

void pv_chart_draw(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                   PvChartPick pick)
{
    const double em = pv_canvas_em(canvas);
    if (chart->kind == PV_CHART_DIAGRAM) {
        pv_canvas_rectangle(canvas, frame->bounds, canvas->theme->background);
        pv_canvas_text(canvas, PV_TEXT_SMALL, chart->y_title,
                       (PvPoint){frame->bounds.x + 0.9 * em, pv_frame_heading_y(frame)},
                       (PvPoint){0, 0.5}, canvas->theme->muted);
    } else {
        pv_frame_draw_backdrop(frame, canvas, NULL, canvas->theme->background);
        pv_frame_draw_labels(frame, canvas, chart->x_title, chart->y_title);
    }
    for (guint g = 0; g < chart->graphs->len; g++)
        pv_graph_draw(chart->graphs->pdata[g], canvas, frame);
    draw_labels(chart, canvas, frame);

    const PvLegend legend = legend_of(chart, canvas->theme);
    if (!pv_legend_fits_above(&legend, frame, canvas, chart->y_title))
        pv_legend_draw(&legend, frame, canvas);
    else if (!pick.graph)
        pv_legend_draw_above(&legend, frame, canvas);
    if (pick.graph)
        draw_pick(chart, canvas, frame, pick);
    if (chart->remark)
        draw_remark(canvas, frame->area, chart->remark);
}

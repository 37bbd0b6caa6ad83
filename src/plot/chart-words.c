#include "plot/chart-words.h"

#include "plot/legend.h"

#include <math.h>

static PvLegend legend_of(const PvChart *chart)
{
    PvLegend legend = {0};
    for (guint g = 0; g < chart->graphs->len && legend.count < PV_LEGEND_MAX; g++) {
        const PvGraphStyle style = ((const PvGraph *)chart->graphs->pdata[g])->style;
        if (style.name)
            legend.entries[legend.count++] = style;
    }
    return legend;
}

static void draw_axes(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                      const char *y_title)
{
    if (chart->kind == PV_CHART_DIAGRAM)
        pv_frame_draw_y_title(frame, canvas, y_title);
    else if (chart->kind == PV_CHART_STAVE)
        pv_frame_draw_titles(frame, canvas, chart->x_title, y_title);
    else
        pv_frame_draw_labels(frame, canvas, chart->x_title, y_title);
}

/* The cursor's text takes the footnote's place, or else the legend's and at need the title's. */
PvRect pv_chart_draw_margins(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                             const PvPick *pick)
{
    const double em = pv_canvas_em(canvas);
    const double right = frame->bounds.x + frame->bounds.width - 1.2 * em;
    const char *text = isnan(pick->at.x) || pick->has_reading ? NULL : pick->text;
    const char *heading = chart->footnote ? NULL : text;

    /* An image's reading is of untilted levels, and needs the room. */
    const bool untilted = chart->kind == PV_CHART_IMAGE && pick->has_reading;
    g_autofree char *title = pv_tilted_title(chart->y_title, untilted ? 0 : chart->music.tilt_db);
    const double title_width = pv_canvas_measure(canvas, PV_TEXT_SMALL, title).width + 2 * em;
    const bool crowded =
        heading && frame->bounds.x + title_width >
                       right - pv_canvas_measure(canvas, PV_TEXT_SMALL, heading).width;
    draw_axes(chart, canvas, frame, crowded ? "" : title);

    if (pick->has_reading)
        pv_reading_draw_heading(&pick->reading, frame, canvas, title_width);
    if (heading)
        pv_canvas_text(canvas, PV_TEXT_SMALL, heading, (PvPoint){right, pv_frame_heading_y(frame)},
                       (PvPoint){1, 0.5}, canvas->theme->ink);
    if (chart->footnote)
        pv_canvas_text(canvas, PV_TEXT_SMALL, text ? text : chart->footnote,
                       (PvPoint){right, frame->area.y + frame->area.height + 1.5 * em},
                       (PvPoint){1, 0}, canvas->theme->ink);

    const PvLegend legend = legend_of(chart);
    if (chart->legend_inside || !pv_legend_fits_above(&legend, frame, canvas, title))
        return pv_legend_draw(&legend, frame, canvas);
    if (!heading)
        pv_legend_draw_above(&legend, frame, canvas);
    return (PvRect){0};
}

void pv_chart_draw_labels(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame)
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

void pv_chart_draw_remark(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame)
{
    if (!chart->remark)
        return;
    const PvRect area = frame->area;
    const double width = fmin(0.9 * area.width, 30 * pv_canvas_em(canvas));
    g_autoptr(PangoLayout) layout =
        pv_typesetter_paragraph(canvas->typesetter, PV_TEXT_READOUT, chart->remark, width, 8);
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

#include "plot/frame.h"

#include "plot/ticks.h"

#include <math.h>
#include <string.h>

/* In ems. */
#define LEFT_MARGIN 3.6
#define RIGHT_MARGIN 1.2
#define TOP_MARGIN 2.7
#define BOTTOM_MARGIN 3.1
#define TIGHT_UNDER_HEIGHT 22.0
#define TIGHT_TOP_MARGIN 1.9
#define TIGHT_BOTTOM_MARGIN 1.6
#define LABEL_GAP 0.45
#define X_LOG_SPACING 3.4
#define X_EVEN_SPACING 5.2
#define Y_SPACING 2.6
#define TIGHT_Y_SPACING 1.6
#define Y_LOG_SPACING 1.3

PvFrame pv_frame_lay_out(const PvCanvas *canvas, PvRect bounds, PvAxis x, PvAxis y)
{
    const double em = pv_canvas_em(canvas);
    const PvRect area = {
        round(bounds.x + LEFT_MARGIN * em),
        round(bounds.y + TOP_MARGIN * em),
        fmax(round(bounds.width - (LEFT_MARGIN + RIGHT_MARGIN) * em), 1),
        fmax(round(bounds.height - (TOP_MARGIN + BOTTOM_MARGIN) * em), 1),
    };
    return (PvFrame){.bounds = bounds, .area = area, .x = x, .y = y};
}

void pv_frame_tighten(PvFrame *frame, const PvCanvas *canvas)
{
    const double em = pv_canvas_em(canvas);
    frame->tight = frame->bounds.height < TIGHT_UNDER_HEIGHT * em;
    if (!frame->tight)
        return;
    frame->area.y = round(frame->bounds.y + TIGHT_TOP_MARGIN * em);
    frame->area.height =
        fmax(round(frame->bounds.height - (TIGHT_TOP_MARGIN + TIGHT_BOTTOM_MARGIN) * em), 1);
}

void pv_frame_add_gutter(PvFrame *frame, PvAxisId axis, double depth)
{
    if (axis == PV_AXIS_X) {
        frame->gutter.y = fmin(round(depth), frame->area.height - 1);
        frame->area.height -= frame->gutter.y;
    } else {
        frame->gutter.x = fmin(round(depth), frame->area.width - 1);
        frame->area.x += frame->gutter.x;
        frame->area.width -= frame->gutter.x;
    }
}

double pv_frame_x(const PvFrame *frame, double value)
{
    return frame->area.x + frame->area.width * pv_axis_fraction(frame->x, value);
}

double pv_frame_y(const PvFrame *frame, double value)
{
    return frame->area.y + frame->area.height * (1 - pv_axis_fraction(frame->y, value));
}

PvPoint pv_frame_fractions(const PvFrame *frame, PvPoint point)
{
    return (PvPoint){(point.x - frame->area.x) / frame->area.width,
                     1 - (point.y - frame->area.y) / frame->area.height};
}

double pv_frame_heading_y(const PvFrame *frame)
{
    return frame->bounds.y + 0.47 * (frame->area.y - frame->bounds.y);
}

static void choose_ticks(const PvFrame *frame, double em, PvTicks *x, PvTicks *y)
{
    /* Evenly spaced ticks can have long labels, such as 12345.6. */
    pv_ticks_choose(x, frame->x, X_LOG_SPACING * em / frame->area.width);
    if (x->step > 0)
        pv_ticks_choose(x, frame->x, X_EVEN_SPACING * em / frame->area.width);
    if (frame->y.scale == PV_SCALE_LOG)
        pv_ticks_choose(y, frame->y, Y_LOG_SPACING * em / frame->area.height);
    else
        pv_ticks_choose_two(y, frame->y,
                            (frame->tight ? TIGHT_Y_SPACING : Y_SPACING) * em / frame->area.height);
}

void pv_frame_clear_margins(const PvFrame *frame, const PvCanvas *canvas)
{
    const PvRect out = frame->bounds;
    const PvRect in = frame->area;
    const double right = in.x + in.width;
    const double bottom = in.y + in.height;
    const PvRect margins[] = {
        {out.x, out.y, out.width, in.y - out.y},
        {out.x, in.y, in.x - out.x, in.height},
        {right, in.y, out.x + out.width - right, in.height},
        {out.x, bottom, out.width, out.y + out.height - bottom},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(margins); i++)
        pv_canvas_rectangle(canvas, margins[i], canvas->theme->background);
}

static PvRules rules_of(const PvFrame *frame, PvAxisId axis, const PvTicks *ticks,
                        const PvTheme *theme, PvRule *rules)
{
    for (size_t i = 0; i < ticks->count; i++) {
        const PvTick tick = ticks->items[i];
        rules[i] = (PvRule){axis == PV_AXIS_X ? pv_frame_x(frame, tick.value)
                                              : pv_frame_y(frame, tick.value),
                            tick.labelled ? theme->major_grid : theme->minor_grid};
    }
    return (PvRules){rules, ticks->count};
}

void pv_frame_draw_grid(const PvFrame *frame, const PvCanvas *canvas, PvBackdrop layers)
{
    const PvRect area = frame->area;
    const PvTheme *theme = canvas->theme;
    PvTicks x;
    PvTicks y;
    choose_ticks(frame, pv_canvas_em(canvas), &x, &y);

    PvRule vertical[PV_TICKS_MAX];
    PvRule horizontal[PV_TICKS_MAX];
    layers.vertical = rules_of(frame, PV_AXIS_X, &x, theme, vertical);
    layers.horizontal = rules_of(frame, PV_AXIS_Y, &y, theme, horizontal);
    pv_frame_clear_margins(frame, canvas);
    pv_canvas_backdrop(canvas, area, &layers);

    const PvColour rule = pv_colour_over(pv_colour_faded(theme->muted, 0.55), theme->background);
    pv_canvas_rectangle(canvas, (PvRect){area.x, area.y + area.height, area.width, 1}, rule);
}

void pv_frame_shade(const PvFrame *frame, const PvCanvas *canvas, double from, double to,
                    PvColour colour)
{
    if (!(to >= frame->x.low && from <= frame->x.high && from <= to))
        return;
    const double left = pv_frame_x(frame, fmax(from, frame->x.low));
    const double width = pv_frame_x(frame, fmin(to, frame->x.high)) - left;
    pv_canvas_rectangle(
        canvas,
        (PvRect){width < 1 ? left - 0.5 : left, frame->area.y, fmax(width, 1), frame->area.height},
        colour);
}

/* Draws "20 kHz" for the last "20k". Returns where the other labels must end. */
static double draw_label_with_unit(const PvFrame *frame, const PvCanvas *canvas,
                                   const PvTicks *ticks, PvUnitText unit, double top)
{
    const double gap = LABEL_GAP * pv_canvas_em(canvas);
    const double right = frame->bounds.x + frame->bounds.width;
    size_t end = ticks->count;
    while (end > 0 && !ticks->items[end - 1].labelled)
        end--;
    if (end == 0 || !unit.text[0])
        return right;

    PvNumberText number = pv_tick_label(ticks, ticks->items[end - 1].value);
    char *kilo = strchr(number.text, 'k');
    if (kilo)
        *kilo = '\0';
    g_autofree char *text = g_strconcat(number.text, kilo ? " k" : " ", unit.text, NULL);
    const double x = pv_frame_x(frame, ticks->items[end - 1].value);
    const double width = pv_canvas_measure(canvas, PV_TEXT_SMALL, text).width;
    const double left = fmin(x - width / 2, right - width - gap / 2);
    pv_canvas_text(canvas, PV_TEXT_SMALL, text, (PvPoint){left, top}, (PvPoint){0, 0},
                   canvas->theme->muted);
    return left - gap;
}

static void draw_x_labels(const PvFrame *frame, const PvCanvas *canvas, const PvTicks *ticks,
                          PvUnitText unit)
{
    const double gap = LABEL_GAP * pv_canvas_em(canvas);
    const double top = frame->area.y + frame->area.height + frame->gutter.y + 0.7 * gap;
    const double free_to = draw_label_with_unit(frame, canvas, ticks, unit, top);
    double free_from = frame->bounds.x;

    for (size_t i = 0; i < ticks->count; i++) {
        if (!ticks->items[i].labelled)
            continue;
        const PvNumberText label = pv_tick_label(ticks, ticks->items[i].value);
        const double x = pv_frame_x(frame, ticks->items[i].value);
        const double half = pv_canvas_measure(canvas, PV_TEXT_SMALL, label.text).width / 2;
        if (x - half < free_from || x + half > free_to)
            continue;
        pv_canvas_text(canvas, PV_TEXT_SMALL, label.text, (PvPoint){x, top}, (PvPoint){0.5, 0},
                       canvas->theme->muted);
        free_from = x + half + gap;
    }
}

void pv_frame_draw_y_title(const PvFrame *frame, const PvCanvas *canvas, const char *y_title)
{
    pv_canvas_text(
        canvas, PV_TEXT_SMALL, y_title,
        (PvPoint){frame->bounds.x + 0.9 * pv_canvas_em(canvas), pv_frame_heading_y(frame)},
        (PvPoint){0, 0.5}, canvas->theme->muted);
}

void pv_frame_draw_titles(const PvFrame *frame, const PvCanvas *canvas, const char *x_title,
                          const char *y_title)
{
    const double em = pv_canvas_em(canvas);
    const PvRect area = frame->area;
    PvTicks x;
    PvTicks y;
    choose_ticks(frame, em, &x, &y);
    pv_ticks_suit_title(&x, x_title);
    draw_x_labels(frame, canvas, &x, pv_title_unit(frame->tight ? x_title : ""));
    if (!frame->tight)
        pv_canvas_text(
            canvas, PV_TEXT_SMALL, x_title,
            (PvPoint){area.x + area.width / 2, area.y + area.height + frame->gutter.y + 1.6 * em},
            (PvPoint){0.5, 0}, canvas->theme->muted);
    pv_frame_draw_y_title(frame, canvas, y_title);
}

void pv_frame_draw_labels(const PvFrame *frame, const PvCanvas *canvas, const char *x_title,
                          const char *y_title)
{
    const double em = pv_canvas_em(canvas);
    const double right = frame->area.x - frame->gutter.x - LABEL_GAP * em;
    PvTicks x;
    PvTicks y;
    choose_ticks(frame, em, &x, &y);
    pv_ticks_suit_title(&y, y_title);
    pv_frame_draw_titles(frame, canvas, x_title, y_title);
    for (size_t i = 0; i < y.count; i++)
        if (y.items[i].labelled)
            pv_canvas_text(canvas, PV_TEXT_SMALL, pv_tick_label(&y, y.items[i].value).text,
                           (PvPoint){right, pv_frame_y(frame, y.items[i].value)}, (PvPoint){1, 0.5},
                           canvas->theme->muted);
}

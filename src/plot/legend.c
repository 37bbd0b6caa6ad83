#include "plot/legend.h"

#include "plot/graph-plot.h"

#include <math.h>

/* In ems. */
#define PADDING 0.5
#define SWATCH_WIDTH 1.2
#define LINE_HEIGHT 1.25

static double name_width(const PvLegend *legend, size_t index, const PvCanvas *canvas)
{
    return pv_canvas_measure(canvas, PV_TEXT_SMALL, legend->entries[index].name).width;
}

/* `at` is the middle of its left edge. */
static void draw_entry(const PvLegend *legend, size_t index, const PvCanvas *canvas, PvPoint at)
{
    const double em = pv_canvas_em(canvas);
    const PvGraphKind kind = legend->entries[index].kind;
    const PvColour colour = pv_graph_colour(legend->entries[index], canvas->theme);
    const bool filled = kind == PV_GRAPH_BARS || kind == PV_GRAPH_BAND || kind == PV_GRAPH_SPAN;
    const double height = (filled ? 0.7 : 0.17) * em;
    const double width = (kind == PV_GRAPH_DASHED ? 0.4 : 1) * SWATCH_WIDTH * em;
    if (kind == PV_GRAPH_POINTS || kind == PV_GRAPH_STEMS)
        pv_canvas_marker(canvas, (PvPoint){at.x + 0.7 * width, at.y}, colour);
    else
        pv_canvas_rectangle(canvas, (PvRect){at.x, at.y - height / 2, width, height}, colour);
    if (kind == PV_GRAPH_DASHED)
        pv_canvas_rectangle(canvas, (PvRect){at.x + 1.5 * width, at.y - height / 2, width, height},
                            colour);
    pv_canvas_text(canvas, PV_TEXT_SMALL, legend->entries[index].name,
                   (PvPoint){at.x + (SWATCH_WIDTH + PADDING) * em, at.y}, (PvPoint){0, 0.5},
                   canvas->theme->ink);
}

/* Entry after entry along the foot of the area, where it hides least, in as few lines as fit. */
static PvRect draw_along_foot(const PvLegend *legend, PvRect area, const PvCanvas *canvas)
{
    const double em = pv_canvas_em(canvas);
    PvPoint places[PV_LEGEND_MAX];
    PvPoint next = {PADDING * em, 0};
    double width = 0;
    for (size_t i = 0; i < legend->count; i++) {
        const double taken = name_width(legend, i, canvas) + (SWATCH_WIDTH + 2.5 * PADDING) * em;
        if (i > 0 && next.x + taken > area.width)
            next = (PvPoint){PADDING * em, next.y + LINE_HEIGHT * em};
        places[i] = next;
        next.x += taken;
        width = fmax(width, next.x);
    }
    const double height = next.y + LINE_HEIGHT * em;
    if (width > area.width || height > 0.6 * area.height)
        return (PvRect){0};

    const PvRect box = {area.x, area.y + area.height - height, width, height};
    pv_canvas_rectangle(canvas, box, pv_colour_faded(canvas->theme->background, 0.8));
    for (size_t i = 0; i < legend->count; i++)
        draw_entry(legend, i, canvas,
                   (PvPoint){box.x + places[i].x, box.y + places[i].y + LINE_HEIGHT * em / 2});
    return box;
}

PvRect pv_legend_draw(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas)
{
    if (legend->count < 2)
        return (PvRect){0};

    const double em = pv_canvas_em(canvas);
    double widest = 0;
    for (size_t i = 0; i < legend->count; i++)
        widest = fmax(widest, name_width(legend, i, canvas));

    /* In a low plot it goes on in further columns. */
    const PvRect area = frame->area;
    const double most_rows = fmax(floor(0.7 * area.height / (LINE_HEIGHT * em)), 2);
    const size_t columns = (size_t)ceil((double)legend->count / most_rows);
    const size_t rows = (legend->count + columns - 1) / columns;
    const double pitch = widest + (2 * PADDING + SWATCH_WIDTH) * em;
    const double width = (double)columns * pitch + PADDING * em;
    const double height = ((double)rows * LINE_HEIGHT + PADDING) * em;
    if (frame->tight || width > area.width - em || width * height > area.width * area.height / 2)
        return draw_along_foot(legend, area, canvas);

    /* A large legend would hide the harmonics. Under the bass there is seldom anything to hide. */
    const bool large = height > area.height / 3 || width > area.width / 3;
    const PvRect box = {large ? area.x + PADDING * em : area.x + area.width - width - PADDING * em,
                        large ? area.y + area.height - height - PADDING * em
                              : area.y + PADDING * em,
                        width, height};
    pv_canvas_rounded_rectangle(canvas, box, pv_colour_faded(canvas->theme->background, 0.88));

    for (size_t i = 0; i < legend->count; i++) {
        const size_t column = i / rows;
        draw_entry(
            legend, i, canvas,
            (PvPoint){box.x + PADDING * em + (double)column * pitch,
                      box.y + (PADDING / 2 + ((double)(i % rows) + 0.5) * LINE_HEIGHT) * em});
    }
    return box;
}

bool pv_legend_fits_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas,
                          const char *y_title)
{
    const double em = pv_canvas_em(canvas);
    double end = frame->bounds.x + em + pv_canvas_measure(canvas, PV_TEXT_SMALL, y_title).width;
    for (size_t i = 0; i < legend->count; i++)
        end += name_width(legend, i, canvas) + (SWATCH_WIDTH + 3 * PADDING) * em;
    return end <= frame->area.x + frame->area.width;
}

void pv_legend_draw_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas)
{
    const double em = pv_canvas_em(canvas);
    double x = frame->area.x + frame->area.width;
    for (size_t i = legend->count; legend->count > 1 && i-- > 0;) {
        x -= name_width(legend, i, canvas) + (SWATCH_WIDTH + PADDING) * em;
        draw_entry(legend, i, canvas, (PvPoint){x, pv_frame_heading_y(frame)});
        x -= 2 * PADDING * em;
    }
}

#include "plot/playhead.h"

#include <math.h>

static void draw_rule(const PvCanvas *canvas, const PvFrame *frame, double seconds, double width,
                      PvColour colour)
{
    if (seconds >= frame->x.low && seconds <= frame->x.high)
        pv_canvas_rectangle(canvas,
                            (PvRect){pv_frame_x(frame, seconds) - width / 2, frame->area.y, width,
                                     frame->area.height},
                            colour);
}

static void shade(const PvCanvas *canvas, const PvFrame *frame, PvStretch stretch, PvColour colour)
{
    const double left = pv_frame_x(frame, CLAMP(stretch.start_s, frame->x.low, frame->x.high));
    const double right = pv_frame_x(frame, CLAMP(stretch.end_s, frame->x.low, frame->x.high));
    if (right > left)
        pv_canvas_rectangle(canvas, (PvRect){left, frame->area.y, right - left, frame->area.height},
                            pv_colour_faded(colour, 0.16));
}

void pv_playhead_draw(const PvTransport *transport, const PvCanvas *canvas, const PvFrame *frame,
                      PvColour colour, PvShading shading)
{
    const PvStretch selection = transport->selection;
    if (!pv_stretch_is_empty(selection)) {
        if (shading == PV_SHADE_SELECTION) {
            shade(canvas, frame, selection, colour);
        } else {
            shade(canvas, frame, (PvStretch){frame->x.low, selection.start_s}, colour);
            shade(canvas, frame, (PvStretch){selection.end_s, frame->x.high}, colour);
        }
        draw_rule(canvas, frame, selection.start_s, 1, pv_colour_faded(colour, 0.6));
        draw_rule(canvas, frame, selection.end_s, 1, pv_colour_faded(colour, 0.6));
    }
    draw_rule(canvas, frame, transport->position_s, 2, colour);
}

/* Scaled to its own peak, on a square root, so that quiet passages still show. */
static void draw_outline(const PvOutlineResult *outline, const PvCanvas *canvas,
                         const PvFrame *frame)
{
    const PvRect area = frame->area;
    const double parts_per_s = outline->base.stream.sample_rate_hz / (double)outline->part_frames;
    float highest = 1e-3F;
    for (size_t i = 0; i < PV_OUTLINE_PARTS; i++)
        highest = MAX(highest, outline->peaks[i]);

    for (int x = 0; x < area.width; x++) {
        const size_t first = (size_t)(pv_axis_value(frame->x, x / area.width) * parts_per_s);
        const size_t last = (size_t)(pv_axis_value(frame->x, (x + 1) / area.width) * parts_per_s);
        float peak = 0;
        for (size_t i = first; i <= last && i < PV_OUTLINE_PARTS; i++)
            peak = MAX(peak, outline->peaks[i]);
        const double half = round(sqrt((double)(peak / highest)) * (area.height / 2 - 2));
        cairo_rectangle(canvas->cr, area.x + x, floor(area.y + area.height / 2) - half, 1,
                        2 * half + 1);
    }
    pv_canvas_set_colour(canvas, pv_colour_faded(canvas->theme->traces[0], 0.7));
    cairo_fill(canvas->cr);
}

void pv_timeline_draw(const PvOutlineResult *outline, const PvTransport *transport,
                      const PvCanvas *canvas, const PvFrame *frame)
{
    pv_canvas_rectangle(canvas, frame->bounds, canvas->theme->background);
    if (outline)
        draw_outline(outline, canvas, frame);
    pv_playhead_draw(transport, canvas, frame, canvas->theme->ink, PV_SHADE_SELECTION);
    if (!isnan(transport->position_s))
        pv_canvas_marker(canvas,
                         (PvPoint){pv_frame_x(frame, transport->position_s),
                                   frame->area.y + frame->area.height / 2},
                         canvas->theme->ink);
}

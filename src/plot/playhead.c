#include "plot/playhead.h"

#include <math.h>

void pv_playhead_draw(const PvTransport *transport, const PvCanvas *canvas, const PvFrame *frame,
                      PvColour colour, PvShading shading)
{
    const PvStretch selection = transport->selection;
    const PvColour shade = pv_colour_faded(colour, 0.16);
    const PvColour edge = pv_colour_faded(colour, 0.6);
    if (!pv_stretch_is_empty(selection)) {
        if (shading == PV_SHADE_SELECTION) {
            pv_frame_shade(frame, canvas, selection.start_s, selection.end_s, shade);
        } else {
            pv_frame_shade(frame, canvas, frame->x.low, selection.start_s, shade);
            pv_frame_shade(frame, canvas, selection.end_s, frame->x.high, shade);
        }
        pv_frame_shade(frame, canvas, selection.start_s, selection.start_s, edge);
        pv_frame_shade(frame, canvas, selection.end_s, selection.end_s, edge);
    }
    if (transport->position_s >= frame->x.low && transport->position_s <= frame->x.high)
        pv_canvas_rectangle(canvas,
                            (PvRect){pv_frame_x(frame, transport->position_s) - 1, frame->area.y, 2,
                                     frame->area.height},
                            colour);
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

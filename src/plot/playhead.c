#include "plot/playhead.h"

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

/* A take's playhead and selection, over any plot whose x axis is its time. */
#pragma once

#include "engine/transport.h"
#include "plot/frame.h"

typedef enum {
    PV_SHADE_SELECTION,
    PV_SHADE_THE_REST, /* where colours stand for levels, and must stay true in the selection */
} PvShading;

void pv_playhead_draw(const PvTransport *transport, const PvCanvas *canvas, const PvFrame *frame,
                      PvColour colour, PvShading shading);

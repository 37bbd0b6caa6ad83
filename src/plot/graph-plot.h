/* Draws one graph of a chart. */
#pragma once

#include "plot/chart.h"
#include "plot/frame.h"

PvColour pv_ink_colour(const PvTheme *theme, PvInk ink, double shade);

/* Clipped to the frame's area. */
void pv_graph_draw(const PvGraph *graph, const PvCanvas *canvas, const PvFrame *frame);

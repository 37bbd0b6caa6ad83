/* Draws one graph of a chart. */
#pragma once

#include "plot/graph.h"

PvColour pv_graph_colour(PvGraphStyle style, const PvTheme *theme);
double pv_graph_width(PvGraphStyle style, const PvCanvas *canvas);

/* Clipped to the frame's area. Images and traces are left to the chart, which draws them along with
 * its ground. */
void pv_graph_draw(const PvGraph *graph, const PvCanvas *canvas, const PvFrame *frame);

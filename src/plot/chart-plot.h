/* The picture of a chart: its frame, graphs, labels and legend, and what is picked on it. */
#pragma once

#include "plot/chart.h"

/* Over those ranges, in place of the chart's own. */
PvFrame pv_chart_lay_out(const PvChart *chart, const PvCanvas *canvas, PvRect bounds, PvAxis x,
                         PvAxis y);

/* Paints all of the frame's bounds. */
void pv_chart_draw(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                   const PvPick *pick);

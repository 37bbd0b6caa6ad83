/* The texts in the picture of a chart. pv_chart_draw() calls these. */
#pragma once

#include "plot/chart.h"

/* The ticks' labels, the titles, the footnote, the pick's heading and the legend. Returns the space
 * that the legend took inside the area. */
PvRect pv_chart_draw_margins(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                             const PvPick *pick);

/* A label that would cover an earlier one is left out. */
void pv_chart_draw_labels(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame);

void pv_chart_draw_remark(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame);

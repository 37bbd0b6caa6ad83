/* One chart of a page, on screen. An axis follows the chart's own until the user moves it.
 *
 * Signals:
 *   "edited"  with a PvChartEdit, for a chart that is editable */
#pragma once

#include "app/widgets/plot-widget.h"
#include "plot/page.h"

#define PV_TYPE_CHART_VIEW (pv_chart_view_get_type())
G_DECLARE_FINAL_TYPE(PvChartView, pv_chart_view, PV, CHART_VIEW, PvPlotWidget)

/* Takes a reference of its own. NULL empties the view. */
void pv_chart_view_show(PvChartView *self, PvPage *page, size_t index);

/* One chart of a page, on screen. An axis follows the chart's own until the user moves it.
 *
 * Signals:
 *   "edited"  with a PvChartEdit, for a chart that is editable */
#pragma once

#include "app/plot-widget.h"
#include "plot/page.h"

typedef enum {
    PV_EDIT_PRESS,
    PV_EDIT_DRAG,
    PV_EDIT_REMOVE, /* the other button, or the Delete key */
} PvEditKind;

typedef struct {
    PvEditKind kind;
    size_t chart;
    PvPoint at;    /* on the axes */
    PvPoint reach; /* how far along each axis counts as being on a point */
} PvChartEdit;

#define PV_TYPE_CHART_VIEW (pv_chart_view_get_type())
G_DECLARE_FINAL_TYPE(PvChartView, pv_chart_view, PV, CHART_VIEW, PvPlotWidget)

/* Takes a reference of its own. NULL empties the view. */
void pv_chart_view_show(PvChartView *self, PvPage *page, size_t index);

void pv_chart_view_set_magnification(PvChartView *self, double magnification);

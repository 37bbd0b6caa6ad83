/* A page on screen: its readouts, charts and grid. Charts with the same x axis move together.
 * It has a least height, so it belongs in a scrolled window.
 *
 * Signals:
 *   "edited"  as from a PvChartView */
#pragma once

#include "app/widgets/chart-view.h"
#include "app/widgets/page-export.h"

#define PV_TYPE_PAGE_VIEW (pv_page_view_get_type())
G_DECLARE_FINAL_TYPE(PvPageView, pv_page_view, PV, PAGE_VIEW, GtkWidget)

/* Takes a reference of its own. */
void pv_page_view_show(PvPageView *self, PvPage *page);

/* Each is borrowed. The page is NULL at first, and the plot is its first chart. */
PvPage *pv_page_view_page(PvPageView *self);
PvPlotWidget *pv_page_view_plot(PvPageView *self);

/* Makes every axis follow its chart again. */
void pv_page_view_reset(PvPageView *self);

/* Fills in the page, and its axes as they are. */
PvExport *pv_page_view_export(PvPageView *self, PvPageExportParts parts);

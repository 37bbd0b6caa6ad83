/* The base of every plot with axes. It draws the chart that a subclass describes, and keeps the
 * ranges in view and the cursor. A subclass gives it its controls from plot-navigation.h.
 *
 * Signals:
 *   "axes-changed"  one of them has another range
 */
#pragma once

#include "app/widgets/canvas-widget.h"
#include "plot/chart.h"

#define PV_TYPE_PLOT_WIDGET (pv_plot_widget_get_type())
G_DECLARE_DERIVABLE_TYPE(PvPlotWidget, pv_plot_widget, PV, PLOT_WIDGET, PvCanvasWidget)

struct _PvPlotWidgetClass {
    PvCanvasWidgetClass parent_class;
    /* What to draw, as a new reference; or NULL. It is asked for each frame. */
    PvChart *(*chart)(PvPlotWidget *self);
    /* Optional. That has been drawn, and may be drawn over. */
    void (*painted)(PvPlotWidget *self, const PvCanvas *canvas, const PvFrame *frame);
    PvAxisLimits (*limits)(PvPlotWidget *self, PvAxisId id);
    /* Each sets the axes: to hold what is drawn, or to how they began. */
    void (*fit)(PvPlotWidget *self);
    void (*reset)(PvPlotWidget *self);
    /* Optional. An axis is about to be set, though perhaps to the range that it has. */
    void (*claim)(PvPlotWidget *self, PvAxisId id);
    /* Optional. The user has marked a range of x, or with equal ends has cleared it. */
    void (*select)(PvPlotWidget *self, double from, double to);
    /* Optional. The user has clicked on a value of x. */
    void (*pick)(PvPlotWidget *self, double x);
};

PvAxis pv_plot_widget_axis(PvPlotWidget *self, PvAxisId id);
void pv_plot_widget_set_axis(PvPlotWidget *self, PvAxisId id, PvAxis axis);

void pv_plot_widget_zoom(PvPlotWidget *self, PvAxisId id, double anchor, double factor);
void pv_plot_widget_pan(PvPlotWidget *self, PvAxisId id, double fraction);
void pv_plot_widget_fit(PvPlotWidget *self);
void pv_plot_widget_reset(PvPlotWidget *self);

/* The cursor's place along the x axis or along both, from 0 to 1, or NaN when there is none. */
double pv_plot_widget_cursor(PvPlotWidget *self);
PvPoint pv_plot_widget_cursor_point(PvPlotWidget *self);
void pv_plot_widget_set_cursor(PvPlotWidget *self, PvPoint fractions);

/* As last drawn, in the widget's coordinates. */
const PvFrame *pv_plot_widget_frame(PvPlotWidget *self);

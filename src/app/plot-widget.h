/* The base of every plot on screen. It gives a subclass a canvas in the window's theme, font and
 * scale, and turns the mouse and the keyboard into zooming, panning and a cursor. */
#pragma once

#include "plot/frame.h"

#include <gtk/gtk.h>

#define PV_TYPE_PLOT_WIDGET (pv_plot_widget_get_type())
G_DECLARE_DERIVABLE_TYPE(PvPlotWidget, pv_plot_widget, PV, PLOT_WIDGET, GtkWidget)

typedef enum {
    PV_AXIS_X,
    PV_AXIS_Y,
} PvAxisId;

struct _PvPlotWidgetClass {
    GtkWidgetClass parent_class;
    /* Paints all of the frame's bounds. */
    void (*draw)(PvPlotWidget *self, const PvCanvas *canvas, const PvFrame *frame);
    PvAxisLimits (*limits)(PvPlotWidget *self, PvAxisId id);
    /* Each sets the axes: to hold what is drawn, or to how they began. */
    void (*fit)(PvPlotWidget *self);
    void (*reset)(PvPlotWidget *self);
    /* Optional. The user has marked a range of x, or with equal ends has cleared it. */
    void (*select)(PvPlotWidget *self, double from, double to);
};

PvAxis pv_plot_widget_axis(PvPlotWidget *self, PvAxisId id);
void pv_plot_widget_set_axis(PvPlotWidget *self, PvAxisId id, PvAxis axis);

void pv_plot_widget_zoom(PvPlotWidget *self, PvAxisId id, double anchor, double factor);
void pv_plot_widget_pan(PvPlotWidget *self, PvAxisId id, double fraction);
void pv_plot_widget_fit(PvPlotWidget *self);
void pv_plot_widget_reset(PvPlotWidget *self);

/* The cursor's place along the x axis, from 0 to 1, or NaN when there is none. */
double pv_plot_widget_cursor(PvPlotWidget *self);
void pv_plot_widget_set_cursor(PvPlotWidget *self, double fraction);

/* As last drawn, in the widget's coordinates. */
const PvFrame *pv_plot_widget_frame(PvPlotWidget *self);

/* What a screen reader says of the plot. Cheap to call for each frame. */
void pv_plot_widget_describe(PvPlotWidget *self, const char *text);

const PvTheme *pv_current_theme(void);

#include "app/widgets/plot-widget.h"

#include "plot/chart-plot.h"
#include "plot/chart-reader.h"

#include <math.h>

typedef struct {
    PvFrame frame;
    PvPoint cursor;
} PvPlotWidgetPrivate;

static guint axes_changed_signal;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(PvPlotWidget, pv_plot_widget, PV_TYPE_CANVAS_WIDGET)

static PvAxis *axis_of(PvPlotWidget *self, PvAxisId id)
{
    PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    return id == PV_AXIS_X ? &priv->frame.x : &priv->frame.y;
}

PvAxis pv_plot_widget_axis(PvPlotWidget *self, PvAxisId id)
{
    return *axis_of(self, id);
}

void pv_plot_widget_set_axis(PvPlotWidget *self, PvAxisId id, PvAxis axis)
{
    if (PV_PLOT_WIDGET_GET_CLASS(self)->claim)
        PV_PLOT_WIDGET_GET_CLASS(self)->claim(self, id);
    if (pv_axes_equal(*axis_of(self, id), axis))
        return;
    *axis_of(self, id) = axis;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, axes_changed_signal, 0);
}

void pv_plot_widget_zoom(PvPlotWidget *self, PvAxisId id, double anchor, double factor)
{
    const PvAxisLimits limits = PV_PLOT_WIDGET_GET_CLASS(self)->limits(self, id);
    pv_plot_widget_set_axis(self, id, pv_axis_zoom(*axis_of(self, id), anchor, factor, limits));
}

void pv_plot_widget_pan(PvPlotWidget *self, PvAxisId id, double fraction)
{
    const PvAxisLimits limits = PV_PLOT_WIDGET_GET_CLASS(self)->limits(self, id);
    pv_plot_widget_set_axis(self, id, pv_axis_pan(*axis_of(self, id), fraction, limits));
}

void pv_plot_widget_fit(PvPlotWidget *self)
{
    PV_PLOT_WIDGET_GET_CLASS(self)->fit(self);
}

void pv_plot_widget_reset(PvPlotWidget *self)
{
    PV_PLOT_WIDGET_GET_CLASS(self)->reset(self);
}

PvPoint pv_plot_widget_cursor_point(PvPlotWidget *self)
{
    const PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    return priv->cursor;
}

double pv_plot_widget_cursor(PvPlotWidget *self)
{
    return pv_plot_widget_cursor_point(self).x;
}

void pv_plot_widget_set_cursor(PvPlotWidget *self, PvPoint fractions)
{
    PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    if (isnan(fractions.x) && isnan(priv->cursor.x))
        return;
    priv->cursor = fractions;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const PvFrame *pv_plot_widget_frame(PvPlotWidget *self)
{
    const PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    return &priv->frame;
}

static void paint(PvCanvasWidget *widget, const PvCanvas *canvas, PvRect bounds)
{
    PvPlotWidget *self = PV_PLOT_WIDGET(widget);
    PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    const PvPlotWidgetClass *class = PV_PLOT_WIDGET_GET_CLASS(self);
    g_autoptr(PvChart) chart = class->chart(self);
    if (!chart) {
        pv_canvas_rectangle(canvas, bounds, canvas->theme->background);
        return;
    }

    priv->frame = pv_chart_lay_out(chart, canvas, bounds, priv->frame.x, priv->frame.y);
    g_auto(PvPick) pick = pv_chart_pick(chart, &priv->frame, priv->cursor);
    g_autofree char *text = pv_chart_text(chart, &pick);
    pv_chart_draw(chart, canvas, &priv->frame, &pick);
    pv_canvas_widget_describe(widget, text);
    if (class->painted)
        class->painted(self, canvas, &priv->frame);
}

static void pv_plot_widget_class_init(PvPlotWidgetClass *class)
{
    PV_CANVAS_WIDGET_CLASS(class)->paint = paint;
    axes_changed_signal = g_signal_new("axes-changed", PV_TYPE_PLOT_WIDGET, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_plot_widget_init(PvPlotWidget *self)
{
    PvPlotWidgetPrivate *priv = pv_plot_widget_get_instance_private(self);
    priv->frame.area = (PvRect){0, 0, 1, 1};
    priv->cursor = PV_NOWHERE;
    gtk_widget_set_size_request(GTK_WIDGET(self), 240, 125);
}

#include "app/widgets/chart-view.h"

#include "app/widgets/plot-navigation.h"

#include <glib/gi18n.h>
#include <math.h>

#define REACH_EM 0.9

struct _PvChartView {
    PvPlotWidget parent_instance;
    PvPage *page;
    size_t index;
    PvAxis followed[2]; /* as last taken from a chart */
};

static guint edited_signal;

G_DEFINE_FINAL_TYPE(PvChartView, pv_chart_view, PV_TYPE_PLOT_WIDGET)

static PvChart *chart_of(const PvChartView *self)
{
    return self->page ? self->page->charts->pdata[self->index] : NULL;
}

static void follow(PvChartView *self, PvAxisId id, PvAxis axis)
{
    self->followed[id] = axis;
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), id, axis);
}

static void reset(PvPlotWidget *widget)
{
    PvChartView *self = PV_CHART_VIEW(widget);
    if (self->page) {
        follow(self, PV_AXIS_X, chart_of(self)->x);
        follow(self, PV_AXIS_Y, chart_of(self)->y);
    }
}

static bool is_following(PvChartView *self, PvAxisId id)
{
    return pv_axes_equal(pv_plot_widget_axis(PV_PLOT_WIDGET(self), id), self->followed[id]);
}

/* A live axis grows when it must, and shrinks only when it is far too large. */
static PvAxis steadied(PvAxis shown, PvAxis wanted)
{
    const PvAxis both = {wanted.scale, fmin(shown.low, wanted.low), fmax(shown.high, wanted.high)};
    return both.high - both.low < 2 * (wanted.high - wanted.low) + 10 ? both : wanted;
}

void pv_chart_view_show(PvChartView *self, PvPage *page, size_t index)
{
    g_autoptr(PvPage) old_page = self->page;
    const PvChart *old = chart_of(self);
    self->page = page ? pv_page_ref(page) : NULL;
    self->index = index;
    const PvChart *chart = chart_of(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!chart)
        return;

    if (!old || !g_str_equal(old->x_title, chart->x_title) ||
        !g_str_equal(old->y_title, chart->y_title) || old->x.scale != chart->x.scale ||
        old->y.scale != chart->y.scale || (old->graphs->len == 0) != (chart->graphs->len == 0)) {
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       chart->y_title[0] ? chart->y_title : _("Plot"), -1);
        reset(PV_PLOT_WIDGET(self));
        return;
    }
    if (is_following(self, PV_AXIS_X))
        follow(self, PV_AXIS_X, chart->x);
    if (is_following(self, PV_AXIS_Y))
        follow(self, PV_AXIS_Y,
               page->live ? steadied(self->followed[PV_AXIS_Y], chart->y) : chart->y);
}

static PvChart *describe(PvPlotWidget *widget)
{
    PvChart *chart = chart_of(PV_CHART_VIEW(widget));
    return chart ? pv_chart_ref(chart) : NULL;
}

/* Where the keyboard would edit. */
static void painted(PvPlotWidget *widget, const PvCanvas *canvas, const PvFrame *frame)
{
    const PvPoint cursor = pv_plot_widget_cursor_point(widget);
    if (chart_of(PV_CHART_VIEW(widget))->editable && !isnan(cursor.x) &&
        gtk_widget_has_visible_focus(GTK_WIDGET(widget)))
        pv_canvas_marker(canvas,
                         (PvPoint){frame->area.x + cursor.x * frame->area.width,
                                   frame->area.y + (1 - cursor.y) * frame->area.height},
                         canvas->theme->ink);
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    const PvChart *chart = chart_of(PV_CHART_VIEW(widget));
    const PvAxis own = PV_CHART_VIEW(widget)->followed[id];
    const double span = own.high - own.low;
    if (id == PV_AXIS_Y)
        return own.scale == PV_SCALE_LOG
                   ? (PvAxisLimits){own.low / 1e6, own.high * 1e6, own.low / 1e3}
                   : (PvAxisLimits){own.low - 10 * span, own.high + 10 * span, span / 1e4};

    PvAxisLimits limits = {own.low, own.high,
                           own.scale == PV_SCALE_LOG ? own.low / 100 : span / 1e5};
    for (guint g = 0; chart && g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        const size_t count = pv_graph_length(graph);
        const double first = count > 0 ? pv_graph_point(graph, 0).x : own.low;
        limits.low = own.scale != PV_SCALE_LOG || first > 0 ? fmin(limits.low, first) : limits.low;
        limits.high =
            count > 0 ? fmax(limits.high, pv_graph_point(graph, count - 1).x) : limits.high;
    }
    return limits;
}

static void fit(PvPlotWidget *widget)
{
    const PvChart *chart = chart_of(PV_CHART_VIEW(widget));
    if (chart && chart->kind == PV_CHART_PLAIN)
        pv_plot_widget_set_axis(widget, PV_AXIS_Y,
                                pv_chart_fit(chart, pv_plot_widget_axis(widget, PV_AXIS_X),
                                             strstr(chart->y_title, "(dB") ? 200 : HUGE_VAL, 0));
}

static bool edit(PvChartView *self, PvEditKind kind, PvPoint fractions)
{
    const PvFrame *frame = pv_plot_widget_frame(PV_PLOT_WIDGET(self));
    const double reach = REACH_EM * pv_canvas_widget_em(PV_CANVAS_WIDGET(self));
    if (!self->page || !chart_of(self)->editable || isnan(fractions.x))
        return false;
    const PvChartEdit change = {kind,
                                self->index,
                                {pv_axis_value(frame->x, CLAMP(fractions.x, 0, 1)),
                                 pv_axis_value(frame->y, CLAMP(fractions.y, 0, 1))},
                                {reach * (frame->x.high - frame->x.low) / frame->area.width,
                                 reach * (frame->y.high - frame->y.low) / frame->area.height}};
    g_signal_emit(self, edited_signal, 0, &change);
    return true;
}

static void on_drag_begin(PvChartView *self, double x, double y, GtkGesture *drag)
{
    const PvFrame *frame = pv_plot_widget_frame(PV_PLOT_WIDGET(self));
    const bool primary =
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag)) == GDK_BUTTON_PRIMARY;
    const bool taken = pv_rect_contains(frame->area, (PvPoint){x, y}) &&
                       edit(self, primary ? PV_EDIT_PRESS : PV_EDIT_REMOVE,
                            pv_frame_fractions(frame, (PvPoint){x, y}));
    gtk_gesture_set_state(drag, taken ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
}

static void on_drag_update(PvChartView *self, double dx, double dy, GtkGestureDrag *drag)
{
    PvPoint start;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag)) == GDK_BUTTON_PRIMARY)
        edit(self, PV_EDIT_DRAG,
             pv_frame_fractions(pv_plot_widget_frame(PV_PLOT_WIDGET(self)),
                                (PvPoint){start.x + dx, start.y + dy}));
}

static gboolean on_key(PvChartView *self, guint key)
{
    return (key == GDK_KEY_Return || key == GDK_KEY_Delete) &&
           edit(self, key == GDK_KEY_Return ? PV_EDIT_PRESS : PV_EDIT_REMOVE,
                pv_plot_widget_cursor_point(PV_PLOT_WIDGET(self)));
}

static void finalize(GObject *object)
{
    g_clear_pointer(&PV_CHART_VIEW(object)->page, pv_page_unref);
    G_OBJECT_CLASS(pv_chart_view_parent_class)->finalize(object);
}

static void pv_chart_view_class_init(PvChartViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->chart = describe;
    PV_PLOT_WIDGET_CLASS(class)->painted = painted;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
    edited_signal = g_signal_new("edited", PV_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void pv_chart_view_init(PvChartView *self)
{
    pv_plot_navigation_attach(PV_PLOT_WIDGET(self));
    follow(self, PV_AXIS_X, pv_linear(0, 1));
    follow(self, PV_AXIS_Y, pv_linear(0, 1));
    gtk_widget_set_size_request(GTK_WIDGET(self), -1, -1);

    /* These come before the controls that all plots share. */
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_event_controller_set_propagation_phase(drag, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), drag);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

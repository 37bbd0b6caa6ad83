#include "app/widgets/plot-navigation.h"

#include <math.h>

#define ZOOM_STEP 1.25
#define PAN_STEP 0.1
#define CURSOR_STEP_PX 4.0
/* A touchpad scrolls in pixels, and a wheel in clicks. */
#define PIXELS_PER_CLICK 25.0

#define CLICK_REACH_PX 4.0
/* A hand that drags sideways strays this far up or down without meaning to. */
#define STRAY_PX 16.0

typedef struct {
    PvPlotWidget *plot;
    PvPoint pointer;
    PvPoint dragged; /* so far in this drag */
    bool selecting;
    bool panning; /* with neither, it is a click so far */
    double selected_from;
    double pinched; /* so far in this pinch */
} Navigation;

static PvPoint pointer_fractions(const Navigation *self)
{
    return pv_frame_fractions(pv_plot_widget_frame(self->plot), self->pointer);
}

static void on_motion(Navigation *self, double x, double y)
{
    /* GTK repeats the last position after a layout, which must not undo the keyboard's cursor. */
    if (x == self->pointer.x && y == self->pointer.y)
        return;
    self->pointer = (PvPoint){x, y};
    const bool inside = pv_rect_contains(pv_plot_widget_frame(self->plot)->area, self->pointer);
    pv_plot_widget_set_cursor(self->plot, inside ? pointer_fractions(self) : PV_NOWHERE);
}

static void on_leave(Navigation *self)
{
    pv_plot_widget_set_cursor(self->plot, PV_NOWHERE);
}

static gboolean on_scroll(Navigation *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
    const GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    const double click = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL
                             ? 1
                             : PIXELS_PER_CLICK;
    const PvPoint at = pointer_fractions(self);
    const double factor = pow(ZOOM_STEP, CLAMP(-dy / click, -5, 5));

    if (fabs(dx) > fabs(dy))
        pv_plot_widget_pan(self->plot, PV_AXIS_X, PAN_STEP * dx / click);
    else if (at.x < 0 || (held & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
        pv_plot_widget_zoom(self->plot, PV_AXIS_Y, CLAMP(at.y, 0, 1), factor);
    else
        pv_plot_widget_zoom(self->plot, PV_AXIS_X, CLAMP(at.x, 0, 1), factor);
    return GDK_EVENT_STOP;
}

static double x_value(const Navigation *self, double fraction)
{
    return pv_axis_value(pv_plot_widget_axis(self->plot, PV_AXIS_X), CLAMP(fraction, 0, 1));
}

/* False if the plot has no selection. */
static bool select_to(const Navigation *self, double value)
{
    const PvPlotWidgetClass *class = PV_PLOT_WIDGET_GET_CLASS(self->plot);
    if (class->select)
        class->select(self->plot, self->selected_from, value);
    return class->select != NULL;
}

static void on_drag_begin(Navigation *self, double x, double y, GtkEventController *drag)
{
    self->pointer = (PvPoint){x, y};
    self->dragged = (PvPoint){0, 0};
    self->panning = false;
    self->selected_from = x_value(self, pointer_fractions(self).x);
    self->selecting = (gtk_event_controller_get_current_event_state(drag) & GDK_SHIFT_MASK) &&
                      select_to(self, self->selected_from);
    gtk_widget_grab_focus(GTK_WIDGET(self->plot));
}

static bool shows_all_of_x(PvPlotWidget *plot)
{
    const PvAxisLimits limits = PV_PLOT_WIDGET_GET_CLASS(plot)->limits(plot, PV_AXIS_X);
    const PvAxis axis = pv_plot_widget_axis(plot, PV_AXIS_X);
    return axis.high - axis.low >= 0.999 * (limits.high - limits.low);
}

static void on_drag_update(Navigation *self, double dx, double dy, GtkGestureDrag *drag)
{
    /* With nowhere to pan to, a sideways drag needs no Shift to select. */
    if (!self->panning && fabs(dx) >= fmax(CLICK_REACH_PX, fabs(dy)) && shows_all_of_x(self->plot))
        self->selecting |= PV_PLOT_WIDGET_GET_CLASS(self->plot)->select != NULL;
    if (self->selecting) {
        PvPoint at;
        gtk_gesture_drag_get_start_point(drag, &at.x, &at.y);
        at.x += dx;
        select_to(self, x_value(self, pv_frame_fractions(pv_plot_widget_frame(self->plot), at).x));
        return;
    }

    if (!self->panning && hypot(dx, dy) < CLICK_REACH_PX)
        return;
    self->panning = true;
    const PvRect area = pv_plot_widget_frame(self->plot)->area;
    pv_plot_widget_pan(self->plot, PV_AXIS_X, (self->dragged.x - dx) / area.width);
    self->dragged.x = dx;
    if (self->dragged.y != 0 || fabs(dy) > fmin(STRAY_PX, fabs(dx))) {
        pv_plot_widget_pan(self->plot, PV_AXIS_Y, (dy - self->dragged.y) / area.height);
        self->dragged.y = dy;
    }
}

static void pick(const Navigation *self, double value)
{
    const PvPlotWidgetClass *class = PV_PLOT_WIDGET_GET_CLASS(self->plot);
    if (class->pick)
        class->pick(self->plot, value);
}

static void on_drag_end(Navigation *self)
{
    if (!self->selecting && !self->panning &&
        pv_rect_contains(pv_plot_widget_frame(self->plot)->area, self->pointer))
        pick(self, self->selected_from);
}

static void on_pinch_begin(Navigation *self)
{
    self->pinched = 1;
}

static void on_pinch(Navigation *self, double scale, GtkGesture *gesture)
{
    gtk_gesture_get_bounding_box_center(gesture, &self->pointer.x, &self->pointer.y);
    pv_plot_widget_zoom(self->plot, PV_AXIS_X, CLAMP(pointer_fractions(self).x, 0, 1),
                        scale / self->pinched);
    self->pinched = scale;
}

static void on_pressed(Navigation *self, int presses)
{
    if (presses == 2)
        pv_plot_widget_reset(self->plot);
}

static double cursor_or_middle(PvPlotWidget *plot)
{
    return isnan(pv_plot_widget_cursor(plot)) ? 0.5 : pv_plot_widget_cursor(plot);
}

/* With Shift an arrow moves the cursor, and otherwise the view. */
static void step(PvPlotWidget *plot, PvAxisId id, double direction, GdkModifierType held)
{
    const PvRect area = pv_plot_widget_frame(plot)->area;
    PvPoint cursor = isnan(pv_plot_widget_cursor(plot)) ? (PvPoint){0.5, 0.5}
                                                        : pv_plot_widget_cursor_point(plot);
    double *moved = id == PV_AXIS_X ? &cursor.x : &cursor.y;
    *moved += direction * CURSOR_STEP_PX / (id == PV_AXIS_X ? area.width : area.height);
    *moved = CLAMP(*moved, 0, 1);
    if (held & GDK_SHIFT_MASK)
        pv_plot_widget_set_cursor(plot, cursor);
    else
        pv_plot_widget_pan(plot, id, direction * PAN_STEP);
}

static void dismiss(Navigation *self)
{
    select_to(self, self->selected_from);
    on_leave(self);
}

static gboolean on_key(Navigation *self, guint key, guint code, GdkModifierType held)
{
    PvPlotWidget *plot = self->plot;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        step(plot, PV_AXIS_X, key == GDK_KEY_Right ? 1 : -1, held);
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        step(plot, PV_AXIS_Y, key == GDK_KEY_Up ? 1 : -1, held);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        pv_plot_widget_zoom(plot, PV_AXIS_X, cursor_or_middle(plot), ZOOM_STEP);
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        pv_plot_widget_zoom(plot, PV_AXIS_X, cursor_or_middle(plot), 1 / ZOOM_STEP);
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        pv_plot_widget_zoom(plot, PV_AXIS_Y, 0.5,
                            key == GDK_KEY_Page_Up ? ZOOM_STEP : 1 / ZOOM_STEP);
    else if (key == GDK_KEY_f || key == GDK_KEY_F)
        pv_plot_widget_fit(plot);
    else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0 || key == GDK_KEY_Home)
        pv_plot_widget_reset(plot);
    else if (key == GDK_KEY_bracketleft)
        self->selected_from = x_value(self, cursor_or_middle(plot));
    else if (key == GDK_KEY_bracketright)
        select_to(self, x_value(self, cursor_or_middle(plot)));
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        pick(self, x_value(self, cursor_or_middle(plot)));
    else if (key == GDK_KEY_Escape)
        dismiss(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void pv_plot_navigation_attach(PvPlotWidget *plot)
{
    Navigation *self = g_new0(Navigation, 1);
    self->plot = plot;
    g_object_set_data_full(G_OBJECT(plot), "navigation", self, g_free);

    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *pinch = GTK_EVENT_CONTROLLER(gtk_gesture_zoom_new());
    GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    GtkEventController *keys = gtk_event_controller_key_new();

    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);

    GtkEventController *const controllers[] = {motion, scroll, drag, pinch, click, keys};
    for (size_t i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(GTK_WIDGET(plot), controllers[i]);
}

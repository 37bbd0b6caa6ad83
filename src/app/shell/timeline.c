#include "app/shell/timeline.h"

#include "engine/outline-analyzer.h"
#include "plot/playhead.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN_PX 6.0
#define GRIP_PX 8.0
#define CLICK_REACH_PX 4.0

struct _PvTimeline {
    PvCanvasWidget parent_instance;
    PvSession *session;
    PvEngineClient *client; /* NULL without a take */
    PvResult *outline;
    bool scrubbing;
    bool selecting;
    double pressed_x;
    double marked_s; /* by the key that begins a selection */
};

G_DEFINE_FINAL_TYPE(PvTimeline, pv_timeline, PV_TYPE_CANVAS_WIDGET)

static PvTransport transport_of(const PvTimeline *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    return transport ? *transport : pv_transport_make(1);
}

static PvFrame frame_of(PvTimeline *self)
{
    const PvRect bounds = {0, 0, gtk_widget_get_width(GTK_WIDGET(self)),
                           gtk_widget_get_height(GTK_WIDGET(self))};
    return (PvFrame){.bounds = bounds,
                     .area = {MARGIN_PX, 0, fmax(bounds.width - 2 * MARGIN_PX, 1), bounds.height},
                     .x = {PV_SCALE_CLOCK, 0, transport_of(self).duration_s}};
}

static double seconds_at(PvTimeline *self, double x)
{
    const PvFrame frame = frame_of(self);
    return pv_axis_value(frame.x, pv_frame_fractions(&frame, (PvPoint){x, 0}).x);
}

/* Scaled to its own peak, on a square root, so that quiet passages still show. */
static void draw_outline(const PvOutlineResult *outline, const PvCanvas *canvas,
                         const PvFrame *frame)
{
    const PvRect area = frame->area;
    const double parts_per_s = outline->base.stream.sample_rate_hz / (double)outline->part_frames;
    float highest = 1e-3F;
    for (size_t i = 0; i < PV_OUTLINE_PARTS; i++)
        highest = MAX(highest, outline->peaks[i]);

    for (int x = 0; x < area.width; x++) {
        const size_t first = (size_t)(pv_axis_value(frame->x, x / area.width) * parts_per_s);
        const size_t last = (size_t)(pv_axis_value(frame->x, (x + 1) / area.width) * parts_per_s);
        float peak = 0;
        for (size_t i = first; i <= last && i < PV_OUTLINE_PARTS; i++)
            peak = MAX(peak, outline->peaks[i]);
        const double half = round(sqrt((double)(peak / highest)) * (area.height / 2 - 2));
        cairo_rectangle(canvas->cr, area.x + x, floor(area.y + area.height / 2) - half, 1,
                        2 * half + 1);
    }
    pv_canvas_set_colour(canvas, pv_colour_faded(canvas->theme->traces[0], 0.7));
    cairo_fill(canvas->cr);
}

static void paint(PvCanvasWidget *widget, const PvCanvas *canvas, PvRect bounds)
{
    PvTimeline *self = PV_TIMELINE(widget);
    const PvTransport transport = transport_of(self);
    const PvFrame frame = frame_of(self);
    pv_canvas_rectangle(canvas, bounds, canvas->theme->background);
    if (self->outline)
        draw_outline(pv_outline_result(self->outline), canvas, &frame);
    pv_playhead_draw(&transport, canvas, &frame, canvas->theme->ink, PV_SHADE_SELECTION);
    if (!isnan(transport.position_s))
        pv_canvas_marker(canvas,
                         (PvPoint){pv_frame_x(&frame, transport.position_s), bounds.height / 2},
                         canvas->theme->ink);
}

static void on_drag_begin(PvTimeline *self, double x, double y, GtkEventController *drag)
{
    const PvFrame frame = frame_of(self);
    const bool shifted = gtk_event_controller_get_current_event_state(drag) & GDK_SHIFT_MASK;
    self->pressed_x = x;
    self->scrubbing =
        !shifted && fabs(pv_frame_x(&frame, transport_of(self).position_s) - x) <= GRIP_PX;
    self->selecting = false;
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(PvTimeline *self, double dx)
{
    self->selecting |= !self->scrubbing && fabs(dx) >= CLICK_REACH_PX;
    if (self->scrubbing)
        pv_session_seek(self->session, seconds_at(self, self->pressed_x + dx));
    else if (self->selecting)
        pv_session_select(self->session, seconds_at(self, self->pressed_x),
                          seconds_at(self, self->pressed_x + dx));
}

static void on_drag_end(PvTimeline *self, double dx)
{
    if (!self->selecting)
        pv_session_seek(self->session, seconds_at(self, self->pressed_x + dx));
}

static gboolean on_key(PvTimeline *self, guint key, guint code, GdkModifierType held)
{
    const PvTransport transport = transport_of(self);
    const double here_s =
        isnan(transport.position_s) ? transport.selection.start_s : transport.position_s;
    const double step_s = fmin(transport.duration_s / 20, 5) / (held & GDK_SHIFT_MASK ? 20 : 1);
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        pv_session_seek(self->session, here_s + (key == GDK_KEY_Right ? step_s : -step_s));
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        pv_session_seek(self->session,
                        here_s + transport.duration_s / (key == GDK_KEY_Page_Down ? 10 : -10));
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        pv_session_seek(self->session, key == GDK_KEY_End ? transport.duration_s : 0);
    else if (key == GDK_KEY_bracketleft)
        self->marked_s = here_s;
    else if (key == GDK_KEY_bracketright)
        pv_session_select(self->session, self->marked_s, here_s);
    else if (key == GDK_KEY_Escape)
        pv_session_select(self->session, 0, 0);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void on_news(GObject *timeline, PvSnapshot *taken)
{
    PvTimeline *self = PV_TIMELINE(timeline);
    g_autoptr(PvSnapshot) snapshot = taken;
    PvResult *outline = pv_snapshot_result(snapshot, PV_KEY_ONLY);
    g_clear_pointer(&self->outline, pv_result_unref);
    self->outline = outline ? pv_result_ref(outline) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void forget_take(PvTimeline *self)
{
    g_clear_pointer(&self->client, pv_engine_client_free);
    g_clear_pointer(&self->outline, pv_result_unref);
}

static void on_take_changed(PvTimeline *self)
{
    const PvInput input = pv_session_whole(self->session);
    forget_take(self);
    if (pv_session_transport(self->session)) {
        self->client = pv_engine_client_new(on_news, G_OBJECT(self));
        pv_engine_client_run(self->client, &input, pv_outline_analyzer_new());
    }
}

void pv_timeline_attach(PvTimeline *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "take-changed", G_CALLBACK(on_take_changed), self);
    pv_session_follow(session, "transport-changed", G_CALLBACK(gtk_widget_queue_draw), self);
}

static void finalize(GObject *object)
{
    forget_take(PV_TIMELINE(object));
    g_clear_object(&PV_TIMELINE(object)->session);
    G_OBJECT_CLASS(pv_timeline_parent_class)->finalize(object);
}

static void pv_timeline_class_init(PvTimelineClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_CANVAS_WIDGET_CLASS(class)->paint = paint;
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_space, 0, "win.play",
                                        NULL);
}

static void pv_timeline_init(PvTimeline *self)
{
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), drag);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Timeline"), -1);
}

#include "app/analyze/noise-pen.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/notice-bar.h"
#include "app/widgets/update.h"
#include "measurements/spectrum/sketch.h"

#include <glib/gi18n.h>

#define ERASER_REACH_PX 5.0
#define MOST_UNDOS 100

struct _PvNoisePen {
    AdwBin parent_instance;
    PvNoticeBar *bar;
    GActionMap *actions;
    PvPlotWidget *spectrum;
    PvResult *result; /* the last there was */

    PvNoiseSketch sketch;
    GArray *earlier; /* the sketch before each stroke */

    bool drawing;
    bool holds_level; /* that axis would follow the signal, and slide under the pen */
    bool erasing;
    PvPoint last; /* of this stroke, as fractions of the axes; NaN if the keyboard has set none */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvNoisePen, pv_noise_pen, ADW_TYPE_BIN)

static PvSketchScale scale_of(const PvNoisePen *self)
{
    return (PvSketchScale){pv_spectrum_result(self->result), pv_settings_spectrum_style()};
}

static void publish(PvNoisePen *self)
{
    pv_action_enable(self->actions, "undo", self->earlier->len > 0);
    pv_action_enable(self->actions, "clear", !pv_noise_sketch_is_empty(&self->sketch));
    pv_spectrum_view_set_sketch(PV_SPECTRUM_VIEW(self->spectrum), &self->sketch);
    g_signal_emit(self, changed_signal, 0);
}

static void keep_for_undo(PvNoisePen *self)
{
    if (self->earlier->len == MOST_UNDOS)
        g_array_remove_index(self->earlier, 0);
    g_array_append_val(self->earlier, self->sketch);
}

static PvSketchPoint point_at(const PvNoisePen *self, PvPoint fractions)
{
    const PvSketchScale scale = scale_of(self);
    const PvFrame *frame = pv_plot_widget_frame(self->spectrum);
    return pv_sketch_scale_point(&scale, pv_axis_value(frame->x, CLAMP(fractions.x, 0, 1)),
                                 pv_axis_value(frame->y, CLAMP(fractions.y, 0, 1)));
}

static void stroke_to(PvNoisePen *self, PvPoint to)
{
    const PvPoint from = isnan(self->last.x) ? to : self->last;
    const double reach = ERASER_REACH_PX / pv_plot_widget_frame(self->spectrum)->area.width;
    if (self->erasing)
        pv_noise_sketch_erase(
            &self->sketch, point_at(self, (PvPoint){fmin(from.x, to.x) - reach, 0}).frequency_hz,
            point_at(self, (PvPoint){fmax(from.x, to.x) + reach, 0}).frequency_hz);
    else
        pv_noise_sketch_draw(&self->sketch, point_at(self, from), point_at(self, to));
    self->last = to;
    pv_spectrum_view_set_sketch(PV_SPECTRUM_VIEW(self->spectrum), &self->sketch);
}

static void lift(PvNoisePen *self)
{
    self->last.x = (double)NAN;
}

static void on_drag_begin(PvNoisePen *self, double x, double y, GtkGestureSingle *drag)
{
    const PvFrame *frame = pv_plot_widget_frame(self->spectrum);
    const bool ours =
        self->drawing && self->result && pv_rect_contains(frame->area, (PvPoint){x, y});
    gtk_gesture_set_state(GTK_GESTURE(drag),
                          ours ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
    if (!ours)
        return;
    self->erasing =
        gtk_gesture_single_get_current_button(drag) == GDK_BUTTON_SECONDARY ||
        (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK);
    gtk_widget_grab_focus(GTK_WIDGET(self->spectrum));
    keep_for_undo(self);
    lift(self);
    stroke_to(self, pv_frame_fractions(frame, (PvPoint){x, y}));
}

/* A stopped file is filtered afresh for each change, so there the stroke must end first. */
static void on_drag_update(PvNoisePen *self, double dx, double dy, GtkGestureDrag *drag)
{
    PvPoint start;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    stroke_to(self, pv_frame_fractions(pv_plot_widget_frame(self->spectrum),
                                       (PvPoint){start.x + dx, start.y + dy}));
    if (self->result->stream.live)
        publish(self);
}

static void on_drag_end(PvNoisePen *self)
{
    if (!isnan(self->last.x))
        publish(self);
    lift(self);
}

static void stop_drawing(PvNoisePen *self)
{
    g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "draw",
                                       g_variant_new_boolean(FALSE));
}

/* Enter draws to the cursor from the point before, and Delete erases likewise. */
static gboolean on_key(PvNoisePen *self, guint key, guint code, GdkModifierType held)
{
    const PvPoint cursor = pv_plot_widget_cursor_point(self->spectrum);
    const bool erasing = key == GDK_KEY_Delete || key == GDK_KEY_BackSpace;
    const bool marking = erasing || key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    if (self->drawing && key == GDK_KEY_Escape) {
        stop_drawing(self);
    } else if (self->drawing && key == GDK_KEY_z && (held & GDK_CONTROL_MASK)) {
        g_action_group_activate_action(G_ACTION_GROUP(self->actions), "undo", NULL);
    } else if (self->drawing && marking && self->result && !isnan(cursor.x)) {
        if (erasing != self->erasing)
            lift(self);
        self->erasing = erasing;
        keep_for_undo(self);
        stroke_to(self, cursor);
        publish(self);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void hold_level(PvNoisePen *self, bool hold)
{
    PvSpectrumView *view = PV_SPECTRUM_VIEW(self->spectrum);
    if (!hold && self->holds_level)
        pv_spectrum_view_follow_level(view);
    self->holds_level = hold && pv_spectrum_view_is_following_level(view);
    if (self->holds_level)
        pv_plot_widget_set_axis(self->spectrum, PV_AXIS_Y,
                                pv_plot_widget_axis(self->spectrum, PV_AXIS_Y));
}

static void on_draw(GSimpleAction *action, GVariant *state, gpointer pen)
{
    PvNoisePen *self = pen;
    if (self->drawing == (bool)g_variant_get_boolean(state))
        return;
    self->drawing = !self->drawing;
    g_simple_action_set_state(action, state);
    lift(self);
    hold_level(self, self->drawing);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->spectrum), self->drawing ? "crosshair" : NULL);
    pv_notice_bar_offer(self->bar,
                        self->drawing ? _("Drag on the spectrum to draw the noise. Shift erases.")
                                      : NULL,
                        _("Done"));
    if (self->drawing) {
        pv_settings_turn_on("filter");
        pv_settings_turn_on("show-noise");
        gtk_widget_grab_focus(GTK_WIDGET(self->spectrum));
    }
}

static void on_undo(GSimpleAction *action, GVariant *unused, gpointer pen)
{
    PvNoisePen *self = pen;
    self->sketch = g_array_index(self->earlier, PvNoiseSketch, self->earlier->len - 1);
    g_array_set_size(self->earlier, self->earlier->len - 1);
    lift(self);
    publish(self);
}

static void on_clear(GSimpleAction *action, GVariant *unused, gpointer pen)
{
    PvNoisePen *self = pen;
    keep_for_undo(self);
    self->sketch = (PvNoiseSketch){0};
    lift(self);
    publish(self);
}

static void on_filter_switched(PvNoisePen *self)
{
    if (!pv_settings_is_on("filter"))
        stop_drawing(self);
}

void pv_noise_pen_set_result(PvNoisePen *self, PvResult *result)
{
    if (!result)
        return;
    g_autoptr(PvResult) old = self->result;
    self->result = pv_result_ref(result);
    if (old && g_strcmp0(old->stream.name, result->stream.name) != 0) {
        stop_drawing(self);
        g_action_group_activate_action(G_ACTION_GROUP(self->actions), "clear", NULL);
    }
}

const PvNoiseSketch *pv_noise_pen_sketch(PvNoisePen *self)
{
    return &self->sketch;
}

/* They come before the plot's own, which pan it. */
static void add_controllers(PvNoisePen *self)
{
    GtkEventController *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, "propagation-phase",
                                            GTK_PHASE_CAPTURE, NULL);
    GtkEventController *keys =
        g_object_new(GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_object(drag, "drag-begin", G_CALLBACK(on_drag_begin), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(drag, "drag-update", G_CALLBACK(on_drag_update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(drag, "drag-end", G_CALLBACK(on_drag_end), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(self->spectrum), drag);
    gtk_widget_add_controller(GTK_WIDGET(self->spectrum), keys);
}

void pv_noise_pen_attach(PvNoisePen *self, GtkWidget *view, PvSpectrumView *spectrum)
{
    static const GActionEntry entries[] = {
        {.name = "draw", .state = "false", .change_state = on_draw},
        {.name = "undo", .activate = on_undo},
        {.name = "clear", .activate = on_clear},
    };
    self->spectrum = PV_PLOT_WIDGET(spectrum);
    g_action_map_add_action_entries(self->actions, entries, G_N_ELEMENTS(entries), self);
    gtk_widget_insert_action_group(view, "pen", G_ACTION_GROUP(self->actions));
    add_controllers(self);
    pv_settings_follow("filter", G_CALLBACK(on_filter_switched), self);
    publish(self);
}

static void finalize(GObject *object)
{
    PvNoisePen *self = PV_NOISE_PEN(object);
    g_object_unref(self->actions);
    g_array_unref(self->earlier);
    g_clear_pointer(&self->result, pv_result_unref);
    G_OBJECT_CLASS(pv_noise_pen_parent_class)->finalize(object);
}

static void pv_noise_pen_class_init(PvNoisePenClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_NOISE_PEN, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void pv_noise_pen_init(PvNoisePen *self)
{
    self->actions = G_ACTION_MAP(g_simple_action_group_new());
    self->earlier = g_array_new(FALSE, FALSE, sizeof(PvNoiseSketch));
    self->bar = g_object_new(PV_TYPE_NOTICE_BAR, NULL);
    lift(self);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->bar));
    g_signal_connect_swapped(self->bar, "accepted", G_CALLBACK(stop_drawing), self);
}

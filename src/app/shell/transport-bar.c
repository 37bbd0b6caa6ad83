#include "app/shell/transport-bar.h"

#include "app/analyze/sound-saving.h"
#include "app/shell/timeline.h"
#include "app/state/settings.h"
#include "app/widgets/update.h"
#include "base/number.h"
#include "config.h"

#include <math.h>

#define OFFER_CANCEL_US 1000000 /* most takes are read sooner, and the button would flicker */

struct _PvTransportBar {
    GtkBox parent_instance;
    GtkButton *play;
    GtkStack *status;
    GtkLabel *time;
    PvTimeline *timeline;
    GtkWidget *learn;
    GtkWidget *save;
    PvSession *session;
    GActionMap *actions;
    gint64 reading_since_us; /* 0 unless the take is being read */
};

G_DEFINE_FINAL_TYPE(PvTransportBar, pv_transport_bar, GTK_TYPE_BOX)

static char *time_text(const PvTransport *transport)
{
    const PvStretch selection = transport->selection;
    if (isnan(transport->position_s) && !pv_stretch_is_empty(selection))
        return g_strdup_printf("%s – %s", pv_number_clock(selection.start_s, 1).text,
                               pv_number_clock(selection.end_s, 1).text);
    return g_strdup_printf("%s / %s", pv_number_clock(fmax(transport->position_s, 0), 1).text,
                           pv_number_clock(transport->duration_s, 1).text);
}

static void show_reading(PvTransportBar *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    const bool reading = pv_session_is_reading(self->session);
    const gint64 now_us = g_get_monotonic_time();
    if (!reading || self->reading_since_us == 0)
        self->reading_since_us = reading ? now_us : 0;
    gtk_stack_set_visible_child_name(
        self->status,
        reading && now_us - self->reading_since_us > OFFER_CANCEL_US ? "cancel" : "time");
    pv_action_enable(self->actions, "stop",
                     transport && (!isnan(transport->position_s) ||
                                   !pv_stretch_is_empty(transport->selection) ||
                                   (snapshot && snapshot->cut_short)));
}

static void show_transport(PvTransportBar *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    const bool frozen = pv_session_is_frozen(self->session);
    gtk_widget_set_visible(GTK_WIDGET(self), transport != NULL);
    gtk_widget_set_visible(self->save, frozen);
    pv_action_enable(self->actions, "save-take", frozen);
    if (!transport)
        return;

    const char *icon =
        transport->playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
    if (g_strcmp0(icon, gtk_button_get_icon_name(self->play)) != 0)
        gtk_button_set_icon_name(self->play, icon);
    pv_action_show_state(self->actions, "loop", transport->loop);
    show_reading(self);

    g_autofree char *text = time_text(transport);
    gtk_label_set_width_chars(self->time,
                              2 * (int)strlen(pv_number_clock(transport->duration_s, 1).text) + 2);
    pv_label_update(self->time, text);
    pv_canvas_widget_describe(PV_CANVAS_WIDGET(self->timeline), text);
}

static void offer_learning(PvTransportBar *self)
{
    g_autofree char *view = g_settings_get_string(pv_settings(), "view");
    gtk_widget_set_visible(self->learn,
                           pv_settings_is_on("filter") && g_str_equal(view, "analyze"));
}

static void on_play(GSimpleAction *action, GVariant *unused, gpointer bar)
{
    PvSession *session = PV_TRANSPORT_BAR(bar)->session;
    if (pv_session_transport(session))
        pv_session_set_playing(session, !pv_session_transport(session)->playing);
}

static void on_stop(GSimpleAction *action, GVariant *unused, gpointer bar)
{
    pv_session_stop(PV_TRANSPORT_BAR(bar)->session);
}

static void on_cancel(GSimpleAction *action, GVariant *unused, gpointer bar)
{
    pv_session_cancel_reading(PV_TRANSPORT_BAR(bar)->session);
}

static void on_loop(GSimpleAction *action, GVariant *loop, gpointer bar)
{
    pv_session_set_loop(PV_TRANSPORT_BAR(bar)->session, g_variant_get_boolean(loop));
}

static void on_save(GSimpleAction *action, GVariant *unused, gpointer bar)
{
    pv_sound_save(PV_TRANSPORT_BAR(bar)->session, NULL, bar);
}

void pv_transport_bar_attach(PvTransportBar *self, PvSession *session, GActionMap *actions)
{
    static const GActionEntry entries[] = {
        {.name = "play", .activate = on_play},
        {.name = "stop", .activate = on_stop},
        {.name = "cancel-reading", .activate = on_cancel},
        {.name = "loop", .state = "false", .change_state = on_loop},
        {.name = "save-take", .activate = on_save},
    };
    self->session = g_object_ref(session);
    self->actions = actions;
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    pv_timeline_attach(self->timeline, session);
    pv_session_follow(session, "transport-changed", G_CALLBACK(show_transport), self);
    pv_session_follow(session, "updated", G_CALLBACK(show_reading), self);
    pv_settings_follow("filter", G_CALLBACK(offer_learning), self);
    pv_settings_follow("view", G_CALLBACK(offer_learning), self);
    offer_learning(self);
    show_transport(self);
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_TRANSPORT_BAR(object)->session);
    G_OBJECT_CLASS(pv_transport_bar_parent_class)->finalize(object);
}

static void pv_transport_bar_class_init(PvTransportBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(PV_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/transport-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, play);
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, status);
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, time);
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, timeline);
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, learn);
    gtk_widget_class_bind_template_child(widget_class, PvTransportBar, save);
}

static void pv_transport_bar_init(PvTransportBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

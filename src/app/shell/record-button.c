#include "app/shell/record-button.h"

#include "app/shell/recording.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/update.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _PvRecordButton {
    GtkButton parent_instance;
    AdwButtonContent *content;
    PvSession *session;
    GActionMap *actions;
};

G_DEFINE_FINAL_TYPE(PvRecordButton, pv_record_button, GTK_TYPE_BUTTON)

static PvTape *running_tape(const PvRecordButton *self)
{
    PvTape *tape = self->session ? pv_session_tape(self->session) : NULL;
    return tape && !pv_tape_extent(tape).ended ? tape : NULL;
}

static bool is_recording(PvRecordButton *self)
{
    return !isnan(pv_recording_duration_s(GTK_WIDGET(self)));
}

static void show_progress(PvRecordButton *self)
{
    const PvNumberText time =
        is_recording(self) ? pv_number_clock(floor(pv_recording_duration_s(GTK_WIDGET(self))), 0)
                           : (PvNumberText){""};
    pv_action_enable(self->actions, "record", is_recording(self) || running_tape(self));
    pv_action_enable(self->actions, "record-as", !is_recording(self) && running_tape(self));
    if (!g_str_equal(time.text, adw_button_content_get_label(self->content)))
        adw_button_content_set_label(self->content, time.text);
}

static void show_state(GtkWidget *button)
{
    PvRecordButton *self = PV_RECORD_BUTTON(button);
    const bool recording = is_recording(self);
    if (!self->session)
        return;
    adw_button_content_set_icon_name(self->content, recording ? "media-playback-stop-symbolic"
                                                              : "media-record-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), recording
                                                      ? _("Stop Recording (Ctrl+R)")
                                                      : _("Record to the Music Folder (Ctrl+R)"));
    gtk_widget_remove_css_class(GTK_WIDGET(self), recording ? "flat" : "destructive-action");
    gtk_widget_add_css_class(GTK_WIDGET(self), recording ? "destructive-action" : "flat");
    show_progress(self);
}

static void start(PvRecordButton *self, const char *path)
{
    pv_recording_start(GTK_WIDGET(self), pv_session_tape(self->session), path, show_state);
    show_state(GTK_WIDGET(self));
}

static void on_record(GSimpleAction *action, GVariant *unused, gpointer button)
{
    if (!pv_recording_stop(button) && running_tape(button))
        start(button, NULL);
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer button)
{
    g_autoptr(PvRecordButton) self = button;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path && !is_recording(self) && self->session && pv_session_tape(self->session))
        start(self, path); /* the dialog has asked about replacing it */
}

static void on_record_as(GSimpleAction *action, GVariant *unused, gpointer button)
{
    g_autofree char *name =
        pv_recording_suggest_name(pv_session_tape(PV_RECORD_BUTTON(button)->session));
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(button)), _("Record To"), name, on_chosen,
                        g_object_ref(button));
}

void pv_record_button_attach(PvRecordButton *self, PvSession *session, GActionMap *actions)
{
    static const GActionEntry entries[] = {{.name = "record", .activate = on_record},
                                           {.name = "record-as", .activate = on_record_as}};
    self->session = g_object_ref(session);
    self->actions = actions;
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    pv_session_follow(session, "live-updated", G_CALLBACK(show_progress), self);
    pv_session_follow(session, "take-changed", G_CALLBACK(show_progress), self);
    show_state(GTK_WIDGET(self));
}

static void unroot(GtkWidget *widget)
{
    pv_recording_stop(widget);
    g_clear_object(&PV_RECORD_BUTTON(widget)->session);
    GTK_WIDGET_CLASS(pv_record_button_parent_class)->unroot(widget);
}

static void pv_record_button_class_init(PvRecordButtonClass *class)
{
    GTK_WIDGET_CLASS(class)->unroot = unroot;
}

static void pv_record_button_init(PvRecordButton *self)
{
    self->content = ADW_BUTTON_CONTENT(adw_button_content_new());
    gtk_button_set_child(GTK_BUTTON(self), GTK_WIDGET(self->content));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self), "win.record");
    gtk_widget_add_css_class(GTK_WIDGET(self), "numeric");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   C_("verb", "Record"), -1);
}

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
    PvRecording *recording;
};

G_DEFINE_FINAL_TYPE(PvRecordButton, pv_record_button, GTK_TYPE_BUTTON)

static PvTape *running_tape(const PvRecordButton *self)
{
    PvTape *tape = self->session ? pv_session_tape(self->session) : NULL;
    return tape && !pv_tape_extent(tape).ended ? tape : NULL;
}

static void show_progress(PvRecordButton *self)
{
    const PvNumberText time =
        self->recording ? pv_number_clock(floor(pv_recording_duration_s(self->recording)), 0)
                        : (PvNumberText){""};
    pv_action_enable(self->actions, "record", self->recording || running_tape(self));
    pv_action_enable(self->actions, "record-as", !self->recording && running_tape(self));
    if (!g_str_equal(time.text, adw_button_content_get_label(self->content)))
        adw_button_content_set_label(self->content, time.text);
}

static void set_recording(PvRecordButton *self, PvRecording *recording)
{
    g_clear_object(&self->recording);
    self->recording = recording;
    adw_button_content_set_icon_name(self->content, recording ? "media-playback-stop-symbolic"
                                                              : "media-record-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), recording
                                                      ? _("Stop Recording (Ctrl+R)")
                                                      : _("Record to the Music Folder (Ctrl+R)"));
    gtk_widget_remove_css_class(GTK_WIDGET(self), recording ? "flat" : "destructive-action");
    gtk_widget_add_css_class(GTK_WIDGET(self), recording ? "destructive-action" : "flat");
    show_progress(self);
}

static void on_ended(PvRecordButton *self)
{
    set_recording(self, NULL);
}

static void start(PvRecordButton *self, const char *path, PvRecordPolicy policy)
{
    PvTape *tape = pv_session_tape(self->session);
    const PvStreamInfo *info = pv_tape_info(tape);
    const PvInput input = {.kind = info->kind,
                           .name = info->name,
                           .tape = tape,
                           .start_s = (double)pv_tape_extent(tape).end / info->sample_rate_hz};
    set_recording(self, pv_recording_start(&input, path, policy, GTK_WIDGET(self)));
    g_signal_connect_object(self->recording, "ended", G_CALLBACK(on_ended), self,
                            G_CONNECT_SWAPPED);
}

/* In the music folder, or at home without one. The caller frees it. */
static char *unused_path(PvTape *tape)
{
    const char *music = g_get_user_special_dir(G_USER_DIRECTORY_MUSIC);
    const char *folder = music && g_file_test(music, G_FILE_TEST_IS_DIR) ? music : g_get_home_dir();
    g_autofree char *name = pv_recording_suggest_name(tape);
    const char *extension = strrchr(name, '.');
    char *path = g_build_filename(folder, name, NULL);
    for (int number = 2; g_file_test(path, G_FILE_TEST_EXISTS); number++) {
        g_free(path);
        path = g_strdup_printf("%s/%.*s %d%s", folder, (int)(extension - name), name, number,
                               extension);
    }
    return path;
}

static void on_record(GSimpleAction *action, GVariant *unused, gpointer button)
{
    PvRecordButton *self = button;
    if (self->recording) {
        pv_recording_stop(self->recording);
    } else if (running_tape(self)) {
        g_autofree char *path = unused_path(pv_session_tape(self->session));
        start(self, path, PV_RECORD_KEEP_EXISTING);
    }
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer button)
{
    g_autoptr(PvRecordButton) self = button;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path && !self->recording && self->session && pv_session_tape(self->session))
        start(self, path, PV_RECORD_REPLACE); /* the dialog has asked */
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
    set_recording(self, NULL);
}

/* The toasts of a recording keep the window's content alive after the window has gone. */
static void unroot(GtkWidget *widget)
{
    PvRecordButton *self = PV_RECORD_BUTTON(widget);
    if (self->recording) {
        g_signal_handlers_disconnect_by_data(self->recording, self);
        pv_recording_stop(self->recording);
    }
    g_clear_object(&self->recording);
    g_clear_object(&self->session);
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

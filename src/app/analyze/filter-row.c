#include "app/analyze/filter-row.h"

#include "app/analyze/noise-row.h"
#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/progress.h"
#include "app/widgets/toast.h"
#include "config.h"

#include <glib/gi18n.h>

struct _PvFilterRow {
    AdwExpanderRow parent_instance;
    PvNoiseRow *noise;
    AdwActionRow *response_row;
    GtkWidget *remove;

    PvSession *session;
    PvClip *response;
};

/* A response on its way. */
typedef struct {
    PvTask task;
    PvStreamInfo stream; /* that it must suit; zeros if there is none yet */
    PvClip *response;
} Load;

static guint clips_changed_signal;

G_DEFINE_FINAL_TYPE(PvFilterRow, pv_filter_row, ADW_TYPE_EXPANDER_ROW)

static void announce(PvFilterRow *self)
{
    g_signal_emit(self, clips_changed_signal, 0);
}

static void set_response(PvFilterRow *self, PvClip *response)
{
    g_clear_pointer(&self->response, pv_clip_unref);
    self->response = response;
    g_autofree char *name = response ? pv_stream_short_title(&response->info) : NULL;
    g_autofree char *markup = g_markup_escape_text(response ? name : _("None"), -1);
    adw_action_row_set_subtitle(self->response_row, markup);
    gtk_widget_set_visible(self->remove, response != NULL);
    announce(self);
}

static void read_response(PvTask *task, GError **error)
{
    Load *load = (Load *)task;
    load->response =
        pv_response_read_checked(task->path, load->stream.name ? &load->stream : NULL, error);
}

static void tell_refusal(PvFilterRow *self, const GError *error)
{
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(self));
    g_autofree char *kept = self->response ? pv_stream_short_title(&self->response->info) : NULL;
    g_autofree char *text =
        kept ? g_strdup_printf(_("%s. The response stays “%s”."), error->message, kept)
             : g_strdup_printf(_("The response is not used. %s."), error->message);
    pv_toast_problem(toasts, text);
}

static void on_read(PvTask *task, const GError *error)
{
    if (error)
        tell_refusal(PV_FILTER_ROW(task->owner), error);
    else
        set_response(PV_FILTER_ROW(task->owner), pv_clip_ref(((Load *)task)->response));
}

static void clear_load(PvTask *task)
{
    pv_stream_info_clear(&((Load *)task)->stream);
    g_clear_pointer(&((Load *)task)->response, pv_clip_unref);
}

static const PvTaskClass load_class = {
    .run = read_response, .finish = on_read, .clear = clear_load, .order = PV_TASK_INSTEAD};

static void on_remove_response(PvFilterRow *self)
{
    pv_task_drop(pv_task_find(&load_class, self));
    set_response(self, NULL);
}

void pv_filter_row_load_response(PvFilterRow *self, const char *path)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    Load *load = g_new0(Load, 1);
    load->task.path = g_strdup(path);
    if (snapshot)
        load->stream = pv_stream_info_copy(&snapshot->stream);
    pv_progress_open(&load->task, &load_class, GTK_WIDGET(self));
}

static void on_response_chosen(GObject *window, GAsyncResult *result, gpointer row)
{
    g_autoptr(PvFilterRow) self = row;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path && gtk_widget_get_root(GTK_WIDGET(self)))
        pv_filter_row_load_response(self, path);
}

static void on_choose_response(PvFilterRow *self)
{
    pv_file_dialog_open_audio(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), on_response_chosen,
                              g_object_ref(self));
}

void pv_filter_row_attach(PvFilterRow *self, PvSession *session, PvWaveformView *view)
{
    self->session = g_object_ref(session);
    pv_noise_row_attach(self->noise, session, view);
    g_signal_connect_object(self->noise, "changed", G_CALLBACK(announce), self, G_CONNECT_SWAPPED);
}

PvClip *pv_filter_row_noise(PvFilterRow *self)
{
    return pv_noise_row_noise(self->noise);
}

PvClip *pv_filter_row_response(PvFilterRow *self)
{
    return self->response;
}

static void dispose(GObject *object)
{
    PvFilterRow *self = PV_FILTER_ROW(object);
    g_clear_object(&self->session);
    g_clear_pointer(&self->response, pv_clip_unref);
    G_OBJECT_CLASS(pv_filter_row_parent_class)->dispose(object);
}

static void pv_filter_row_class_init(PvFilterRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(PV_TYPE_NOISE_ROW);
    clips_changed_signal = g_signal_new("clips-changed", PV_TYPE_FILTER_ROW, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/filter-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, noise);
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, response_row);
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, remove);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_response);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_response);
}

static void pv_filter_row_init(PvFilterRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "filter", self, "enable-expansion", G_SETTINGS_BIND_DEFAULT);
}

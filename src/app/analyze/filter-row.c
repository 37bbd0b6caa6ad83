#include "app/analyze/filter-row.h"

#include "app/analyze/noise-row.h"
#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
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
    GCancellable *loading; /* or NULL */
};

/* A response on its way. */
typedef struct {
    char *path;
    PvStreamInfo stream; /* that it must suit; zeros if there is none yet */
} Load;

static guint clips_changed_signal;

G_DEFINE_FINAL_TYPE(PvFilterRow, pv_filter_row, ADW_TYPE_EXPANDER_ROW)

static void announce(PvFilterRow *self)
{
    g_signal_emit(self, clips_changed_signal, 0);
}

static void stop_loading(PvFilterRow *self)
{
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
}

static void set_response(PvFilterRow *self, PvClip *response)
{
    stop_loading(self);
    g_clear_pointer(&self->response, pv_clip_unref);
    self->response = response;
    g_autofree char *name = response ? pv_stream_short_title(&response->info) : NULL;
    g_autofree char *markup = g_markup_escape_text(response ? name : _("None"), -1);
    adw_action_row_set_subtitle(self->response_row, markup);
    gtk_widget_set_visible(self->remove, response != NULL);
    announce(self);
}

static void on_remove_response(PvFilterRow *self)
{
    set_response(self, NULL);
}

static void load_free(Load *load)
{
    g_free(load->path);
    pv_stream_info_clear(&load->stream);
    g_free(load);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Load *load = data;
    GError *error = NULL;
    PvClip *clip =
        pv_response_read_checked(load->path, load->stream.name ? &load->stream : NULL, &error);
    if (clip)
        g_task_return_pointer(task, clip, (GDestroyNotify)pv_clip_unref);
    else
        g_task_return_error(task, error);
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

/* A row that has gone has cancelled the task. */
static void on_read(GObject *source, GAsyncResult *result, gpointer row)
{
    g_autoptr(GError) error = NULL;
    PvClip *clip = g_task_propagate_pointer(G_TASK(result), &error);
    if (clip)
        set_response(row, clip);
    else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        tell_refusal(row, error);
}

void pv_filter_row_load_response(PvFilterRow *self, const char *path)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    Load *load = g_new0(Load, 1);
    load->path = g_strdup(path);
    if (snapshot)
        load->stream = pv_stream_info_copy(&snapshot->stream);

    stop_loading(self);
    self->loading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->loading, on_read, self);
    g_task_set_task_data(task, load, (GDestroyNotify)load_free);
    g_task_run_in_thread(task, read_in_thread);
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
    stop_loading(self);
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

#include "app/measure/log-row.h"

#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "base/error.h"
#include "measurements/level/log.h"

#include <glib/gi18n.h>

typedef struct {
    PvInput input;
    PvAnalyzer *analyzer;
    char *path;
    atomic_bool stop;
    AdwToastOverlay *toasts;
    PvLogRow *row; /* weak */
} Job;

struct _PvLogRow {
    AdwActionRow parent_instance;
    GtkButton *button;
    PvSession *session;
    Job *job;
};

G_DEFINE_FINAL_TYPE(PvLogRow, pv_log_row, ADW_TYPE_ACTION_ROW)

static void show_sensitivity(PvLogRow *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->button), self->job || pv_session_tape(self->session));
}

static void show(PvLogRow *self)
{
    g_autofree char *name = self->job ? g_filename_display_basename(self->job->path) : g_strdup("");
    g_autofree char *markup = g_markup_escape_text(name, -1);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), markup);
    gtk_button_set_label(self->button, self->job ? _("Stop") : _("Start…"));
    (self->job ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->button),
                                                                         "destructive-action");
}

static void log_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    GError *error = NULL;
    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    g_autoptr(PvRowLog) log = pv_row_log_new(job->path);
    pv_pipeline_set_analyzer(pipeline, job->analyzer->class, job->analyzer);
    pv_pipeline_set_source(pipeline, pv_source_open(&job->input, NULL, NULL));
    g_autoptr(PvResult) last =
        pv_level_log_run((PvLevelLog){pipeline, log, &job->stop, NULL}, &error);
    if (last && pv_level_log_close(log, last, &error) && !job->stop)
        g_set_error(&error, PV_ERROR, PV_ERROR_DEVICE,
                    _("The log has ended, because “%s” was lost or changed. Its rows are safe"),
                    last->stream.title);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

static void on_logged(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    pv_toast_saved(job->toasts, job->path, error);
    if (job->row) {
        job->row->job = NULL;
        show(job->row);
    }
    pv_input_clear(&job->input);
    g_free(job->path);
    g_object_unref(job->toasts);
    g_application_release(g_application_get_default());
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer row)
{
    g_autoptr(PvLogRow) self = row;
    g_autofree char *path = pv_file_dialog_finish(result);
    PvTape *tape = path && gtk_widget_get_root(row) ? pv_session_tape(self->session) : NULL;
    if (!tape || self->job)
        return;

    const PvStreamInfo *info = pv_tape_info(tape);
    const PvLevelSettings settings = {
        pv_settings_channels(),
        (PvWeighting)pv_settings_choice("level-weighting", pv_weighting_names),
        g_settings_get_double(pv_settings(), "log-interval"), PV_ROWS_NEW};
    self->job = g_new(Job, 1);
    *self->job = (Job){pv_input_copy(&(PvInput){.kind = info->kind,
                                                .name = info->name,
                                                .tape = tape,
                                                .start_s = (double)pv_tape_extent(tape).end /
                                                           info->sample_rate_hz}),
                       pv_analyzer_calibrate(pv_level_analyzer_new(settings),
                                             pv_session_calibrations(self->session)),
                       g_steal_pointer(&path),
                       false,
                       pv_toasts_of(row),
                       self};
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_logged, self->job);
    g_task_set_task_data(task, self->job, NULL);
    g_task_run_in_thread(task, log_in_thread);
    show(self);
}

static void on_clicked(PvLogRow *self)
{
    if (self->job) {
        self->job->stop = true;
    } else if (pv_session_tape(self->session)) {
        g_autofree char *name =
            pv_file_suggest_name(pv_tape_info(pv_session_tape(self->session)), _("level"), "csv");
        pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), _("Log the Level"),
                            name, on_chosen, g_object_ref(self));
    }
}

void pv_log_row_attach(PvLogRow *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "live-updated", G_CALLBACK(show_sensitivity), self);
    show(self);
}

static void dispose(GObject *object)
{
    PvLogRow *self = PV_LOG_ROW(object);
    if (self->job) {
        self->job->stop = true;
        g_steal_pointer(&self->job)->row = NULL;
    }
    g_clear_object(&self->session);
    G_OBJECT_CLASS(pv_log_row_parent_class)->dispose(object);
}

static void pv_log_row_class_init(PvLogRowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
}

static void pv_log_row_init(PvLogRow *self)
{
    self->button = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    adw_action_row_set_subtitle_lines(ADW_ACTION_ROW(self), 1);
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), GTK_WIDGET(self->button));
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_clicked), self);
}

#include "app/widgets/export.h"

#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>

typedef struct {
    PvExport *export;
    PvExportFormat format;
    char *path;
    AdwToastOverlay *toasts;
} Job;

static void job_free(Job *job)
{
    if (job->export->clear)
        job->export->clear(job->export);
    g_clear_pointer(&job->export->result, pv_result_unref);
    g_free(job->export);
    g_object_unref(job->toasts);
    g_free(job->path);
    g_free(job);
}

static const PvStreamInfo *stream_of(const PvExport *export)
{
    static const PvStreamInfo none = {.kind = PV_SOURCE_DEMO};
    return export->result ? &export->result->stream : &none;
}

static void write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    const PvStreamInfo *stream = stream_of(job->export);
    GError *error = NULL;
    if ((stream->kind != PV_SOURCE_FILE ||
         pv_output_check_apart(job->path, stream->name, &error)) &&
        job->export->write(job->export, job->path, job->format, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
    Job *job = data;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    pv_toast_saved(job->toasts, job->path, error);
    job_free(job);
    g_application_release(g_application_get_default());
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer data)
{
    Job *job = data;
    job->path = pv_file_dialog_finish(result);
    if (!job->path) {
        job_free(job);
        return;
    }

    /* An extension that the user typed decides. The name is never changed, since the dialog has
     * asked about overwriting only this one. */
    PvExportFormat typed = job->format;
    if (pv_export_format_for_path(job->path, &typed, NULL))
        job->format = typed;

    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, write_in_thread);
}

static void ask(PvExport *export, PvExportFormat format, const char *extension, GtkWidget *view)
{
    Job *job = g_new(Job, 1);
    *job = (Job){.export = export, .format = format, .toasts = pv_toasts_of(view)};
    g_autofree char *name = pv_file_suggest_name(stream_of(export), export->noun, extension);
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(view)), _("Export"), name, on_chosen, job);
}

PvExportFormat pv_export_format_named(GVariant *extension)
{
    PvExportFormat format = 0;
    while (format < PV_EXPORT_PDF &&
           !g_str_equal(pv_export_extension(format), g_variant_get_string(extension, NULL)))
        format++;
    return format;
}

void pv_export_run(PvExport *export, PvExportFormat format, GtkWidget *view)
{
    ask(export, format, pv_export_extension(format), view);
}

void pv_export_run_as(PvExport *export, const char *extension, GtkWidget *view)
{
    ask(export, PV_EXPORT_CSV, extension, view);
}

#include "app/spectrum-export.h"

#include "app/file-dialog.h"
#include "app/settings.h"
#include "engine/spectrum-report.h"
#include "formats/output-file.h"
#include "plot/spectrum-figure.h"

#include <glib/gi18n.h>

typedef struct {
    PvResult *result;
    PvSpectrumExtras extras;
    PvSpectrumStyle style;
    PvViewport viewport;
    PvExportFormat format;
    char *path;
    AdwToastOverlay *toasts;
} Export;

static void export_free(Export *export)
{
    pv_result_unref(export->result);
    pv_spectrum_extras_clear(&export->extras);
    g_object_unref(export->toasts);
    g_free(export->path);
    g_free(export);
}

static bool write_export(const Export *export, GError **error)
{
    const PvStreamInfo *stream = &export->result->stream;
    if (stream->kind == PV_SOURCE_FILE && !pv_output_check_apart(export->path, stream->name, error))
        return false;
    if (pv_export_is_picture(export->format))
        return pv_spectrum_figure_save(export->result, &export->extras, export->style,
                                       export->viewport, export->path, export->format, error);

    g_autoptr(PvTable) table =
        pv_spectrum_table(pv_spectrum_result(export->result), export->style.curves);
    return pv_export_table(table, export->path, export->format, error);
}

static void write_in_thread(GTask *task, gpointer source, gpointer export,
                            GCancellable *cancellable)
{
    GError *error = NULL;
    if (write_export(export, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
    Export *export = data;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *text = g_task_propagate_boolean(G_TASK(result), &error)
                                ? g_strdup_printf(_("Saved “%s”"), name)
                                : g_strdup(error->message);

    /* A toast's own title is markup, and would cut a long message off before its cause. */
    AdwToast *toast = adw_toast_new("");
    adw_toast_set_custom_title(
        toast, g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", error != NULL, "ellipsize",
                            error ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_MIDDLE, "wrap-mode",
                            PANGO_WRAP_WORD_CHAR, NULL));
    if (error)
        adw_toast_set_timeout(toast, 0);
    adw_toast_overlay_add_toast(export->toasts, toast);

    export_free(export);
    g_application_release(g_application_get_default());
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer data)
{
    Export *export = data;
    export->path = pv_file_dialog_finish(result);
    if (!export->path) {
        export_free(export);
        return;
    }

    /* An extension that the user typed decides. The name is never changed, since the dialog has
     * asked about overwriting only this one. */
    PvExportFormat typed = export->format;
    if (pv_export_format_for_path(export->path, &typed, NULL))
        export->format = typed;

    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, export);
    g_task_set_task_data(task, export, NULL);
    g_task_run_in_thread(task, write_in_thread);
}

static char *suggested_name(const PvStreamInfo *stream, PvExportFormat format)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stem = stream->kind == PV_SOURCE_FILE ? pv_stream_short_title(stream)
                                                           : g_date_time_format(now, "%F %H-%M-%S");
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    /* Translators: a file name, from the audio file's name or the time, and an extension. */
    return g_strdup_printf(_("%s spectrum.%s"), stem, pv_export_extension(format));
}

void pv_spectrum_export(PvAnalyzeView *view, PvExportFormat format, AdwToastOverlay *toasts)
{
    Export *export = g_new(Export, 1);
    *export = (Export){
        .result = pv_result_ref(pv_analyze_view_result(view)),
        .extras = pv_spectrum_extras_copy(pv_analyze_view_extras(view)),
        .style = pv_settings_spectrum_style(),
        .viewport = pv_spectrum_view_viewport(pv_analyze_view_spectrum(view)),
        .format = format,
        .toasts = g_object_ref(toasts),
    };
    g_autofree char *name = suggested_name(&export->result->stream, format);
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(view))), name, on_chosen, export);
}

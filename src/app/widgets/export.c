#include "app/widgets/export.h"

#include "app/widgets/file-dialog.h"
#include "app/widgets/saving.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>

typedef struct {
    PvTask task;
    PvExport *export;
    PvExportFormat format;
} Exporting;

static const PvStreamInfo *stream_of(const PvExport *export)
{
    static const PvStreamInfo none = {.kind = PV_SOURCE_DEMO};
    return export->result ? &export->result->stream : &none;
}

static void write_file(PvTask *task, GError **error)
{
    const Exporting *self = (Exporting *)task;
    const PvStreamInfo *stream = stream_of(self->export);
    if (stream->kind == PV_SOURCE_FILE && !pv_output_check_apart(task->path, stream->name, error))
        return;

    /* An extension that the user typed decides. The name is never changed, since the dialog has
     * asked about overwriting only this one. */
    PvExportFormat format = self->format;
    if (!pv_export_format_for_path(task->path, &format, NULL))
        format = self->format;
    pv_output_report_to(&task->job);
    self->export->write(self->export, task->path, format, error);
}

static void clear(PvTask *task)
{
    g_autofree PvExport *export = ((Exporting *)task)->export;
    if (export->clear)
        export->clear(export);
    g_clear_pointer(&export->result, pv_result_unref);
}

static void ask(PvExport *export, PvExportFormat format, const char *extension, GtkWidget *view)
{
    static const PvTaskClass class = {
        .run = write_file, .finish = pv_saving_tell, .clear = clear, .essential = true};
    Exporting *self = g_new(Exporting, 1);
    *self = (Exporting){.export = export, .format = format};
    g_autofree char *name = pv_file_suggest_name(stream_of(export), export->noun, extension);
    pv_saving_ask(&self->task, &class, view, _("Export"), name);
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

#include "app/widgets/saving.h"

#include "app/widgets/file-dialog.h"
#include "app/widgets/progress.h"
#include "app/widgets/toast.h"
#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

typedef struct {
    PvTask *task;
    const PvTaskClass *class;
    AdwToastOverlay *toasts;
} Question;

static void on_chosen(GObject *window, GAsyncResult *result, gpointer data)
{
    g_autofree Question *question = data;
    g_autoptr(AdwToastOverlay) toasts = question->toasts;
    PvTask *task = question->task;
    task->path = pv_file_dialog_finish(result);
    if (!task->path) {
        question->class->clear(task);
        g_free(task);
        return;
    }
    g_autofree char *name = g_filename_display_basename(task->path);
    g_autofree char *text = g_strdup_printf(_("Saving “%s”…"), name);
    pv_progress_show(pv_task_start(task, question->class, toasts), GTK_WIDGET(toasts), text);
}

void pv_saving_ask(PvTask *task, const PvTaskClass *class, GtkWidget *origin, const char *title,
                   const char *suggested_name)
{
    Question *question = g_new(Question, 1);
    *question = (Question){.task = task, .class = class, .toasts = pv_toasts_of(origin)};
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(origin)), title, suggested_name, on_chosen,
                        question);
}

static void tell(PvTask *task, const char *saved, const char *audio_path, const GError *error)
{
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(task->owner));
    g_autofree char *name = g_filename_display_basename(task->path);
    g_autofree char *cancelled = g_strdup_printf(_("Saving “%s” was cancelled"), name);
    g_autofree char *warnings = pv_remarks_text(&task->remarks, 0);
    if (!error)
        pv_toast_success(toasts, saved, audio_path);
    else if (g_error_matches(error, PV_ERROR, PV_ERROR_CANCELLED))
        pv_toast_success(toasts, cancelled, NULL);
    else
        pv_toast_problem(toasts, error->message);
    if (!error && warnings)
        pv_toast_problem(toasts, warnings);
}

void pv_saving_tell(PvTask *task, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(task->path);
    g_autofree char *saved = g_strdup_printf(_("Saved “%s”"), name);
    tell(task, saved, NULL, error);
}

void pv_saving_tell_sound(PvTask *task, double duration_s, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(task->path);
    g_autofree char *saved =
        g_strdup_printf(_("Saved %s s as “%s”"), pv_number_fixed(duration_s, 1).text, name);
    tell(task, saved, task->path, error);
}

#include "app/measure/log-row.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/saving.h"
#include "base/error.h"
#include "measurements/run.h"

#include <glib/gi18n.h>

typedef struct {
    PvTask task; /* cancelling it ends the log, which is kept */
    PvRecipe *recipe;
} Logging;

struct _PvLogRow {
    AdwActionRow parent_instance;
    GtkButton *button;
    const PvMeasurement *measurement;
    PvSession *session;
    unsigned logging; /* its task */
};

G_DEFINE_FINAL_TYPE(PvLogRow, pv_log_row, ADW_TYPE_ACTION_ROW)

static void show_sensitivity(PvLogRow *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->button),
                             pv_task_lookup(self->logging) || pv_session_tape(self->session));
}

static bool has_present_settings(const PvLogRow *self, const PvRecipe *logged)
{
    g_autoptr(PvRecipe) now = pv_settings_live_recipe(self->measurement, PV_OF_LOG, self->session);
    return pv_values_agree(now->values, logged->values, PV_SHAPES_TABLE) &&
           now->calibrations == logged->calibrations;
}

static void show(PvLogRow *self)
{
    const PvTask *task = pv_task_lookup(self->logging);
    g_autofree char *name = task ? g_filename_display_basename(task->path) : g_strdup("");
    const bool behind = task && !has_present_settings(self, ((const Logging *)task)->recipe);
    g_autofree char *markup = g_markup_printf_escaped(
        "%s%s%s", behind ? _("It keeps the settings that it began with.") : "", behind ? "\n" : "",
        name);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), markup);
    gtk_button_set_label(self->button, task ? _("Stop") : _("Start…"));
    (task ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->button),
                                                                    "destructive-action");
}

static void write_log(PvTask *task, GError **error)
{
    g_autoptr(PvRowLog) file = pv_row_log_new(task->path);
    g_autoptr(PvResult) last = pv_log_run(
        (PvLog){
            .recipe = ((Logging *)task)->recipe, .file = file, .watched = true, .job = &task->job},
        error);
    if (last && !pv_job_is_cancelled(&task->job))
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE,
                    _("The log has ended, because “%s” was lost or changed. Its rows are safe"),
                    last->stream.title);
}

static void on_logged(PvTask *task, const GError *error)
{
    pv_saving_tell(task, error);
    show(PV_LOG_ROW(task->owner));
}

static void clear(PvTask *task)
{
    pv_recipe_free(((Logging *)task)->recipe);
}

static const PvTaskClass logging_class = {
    .run = write_log, .finish = on_logged, .clear = clear, .essential = true};

static void on_chosen(GObject *window, GAsyncResult *result, gpointer row)
{
    g_autoptr(PvLogRow) self = row;
    g_autofree char *path = pv_file_dialog_finish(result);
    PvTape *tape = path && gtk_widget_get_root(row) ? pv_session_tape(self->session) : NULL;
    if (!tape || pv_task_lookup(self->logging))
        return;

    Logging *logging = g_new(Logging, 1);
    *logging =
        (Logging){.task.path = g_steal_pointer(&path),
                  .recipe = pv_settings_live_recipe(self->measurement, PV_OF_LOG, self->session)};
    self->logging = pv_task_start(&logging->task, &logging_class, self);
    show(self);
}

static void on_clicked(PvLogRow *self)
{
    if (!pv_task_cancel(self->logging) && pv_session_tape(self->session)) {
        g_autofree char *name = pv_file_suggest_name(pv_tape_info(pv_session_tape(self->session)),
                                                     _(self->measurement->noun), "csv");
        pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), _("Log to a file"),
                            name, on_chosen, g_object_ref(self));
    }
}

GtkWidget *pv_log_row_new(PvSession *session, const PvMeasurement *measurement)
{
    PvLogRow *self =
        g_object_new(PV_TYPE_LOG_ROW, "title", _("Log to a file"), "tooltip-text",
                     _("Writes a CSV row by row, so that every finished row is safe."), NULL);
    self->measurement = measurement;
    self->session = g_object_ref(session);
    pv_session_follow(session, "live-updated", G_CALLBACK(show_sensitivity), self);
    pv_session_follow(session, "calibrated", G_CALLBACK(show), self);
    pv_settings_follow(NULL, G_CALLBACK(show), self);
    show(self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    PvLogRow *self = PV_LOG_ROW(object);
    pv_task_cancel(self->logging);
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
    adw_action_row_set_subtitle_lines(ADW_ACTION_ROW(self), 3);
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), GTK_WIDGET(self->button));
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_clicked), self);
}

#include "app/analyze/filter-saving.h"

#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "base/number.h"
#include "engine/provenance.h"
#include "formats/audio-writer.h"
#include "measurements/filter/denoise.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

#define PROGRESS_MS 200

typedef struct {
    PvWatcher watcher;
    PvInput input;
    PvFilterSetup setup;
    char *path;
    _Atomic double fraction;
    atomic_bool cancelled;

    /* The worker's, until it has ended. */
    GPtrArray *warnings;
    double duration_s;

    /* The GTK thread's. */
    AdwToastOverlay *toasts;
    AdwToast *toast; /* NULL for as long as the work is brief */
    GtkProgressBar *bar;
    guint timer;
} Saving;

static void saving_free(Saving *self)
{
    pv_input_clear(&self->input);
    pv_filter_setup_clear(&self->setup);
    g_free(self->path);
    g_ptr_array_unref(self->warnings);
    g_clear_object(&self->toast);
    g_object_unref(self->toasts);
    g_free(self);
}

static bool advance(PvWatcher *watcher, double fraction)
{
    Saving *self = (Saving *)watcher;
    self->fraction = fraction;
    return !self->cancelled;
}

static void warn(PvWatcher *watcher, const char *sentence)
{
    g_ptr_array_add(((Saving *)watcher)->warnings, g_strdup(sentence));
}

static bool save(Saving *self, GError **error)
{
    g_autoptr(PvSource) source = pv_source_open(&self->input, NULL, error);
    if (!source)
        return false;
    const PvStreamInfo *stream = pv_source_info(source);
    g_autofree char *unsuited = pv_filter_setup_suit(&self->setup, stream);
    if (unsuited)
        warn(&self->watcher, unsuited);

    const PvDenoiseJob job = {.input = &self->input,
                              .setup = &self->setup,
                              .channel_count = stream->channels,
                              .path = self->path};
    const bool saved = pv_denoise(&job, source, &self->watcher, error);
    self->duration_s =
        pv_source_position_s(source) - (double)stream->start_frame / stream->sample_rate_hz;
    return saved;
}

static void save_in_thread(GTask *task, gpointer source, gpointer saving, GCancellable *unused)
{
    GError *error = NULL;
    if (save(saving, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void cancel(Saving *self)
{
    self->cancelled = true;
}

/* Closing the toast only hides it. */
static void show_toast(Saving *self)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  4, "valign", GTK_ALIGN_CENTER, NULL);
    self->bar = GTK_PROGRESS_BAR(gtk_progress_bar_new());
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *text = g_strdup_printf(_("Saving “%s”…"), name);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize",
                                              PANGO_ELLIPSIZE_MIDDLE, NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->bar));
    self->toast = adw_toast_new("");
    g_object_set(self->toast, "custom-title", box, "button-label", _("_Cancel"), "timeout", 0,
                 NULL);
    g_signal_connect_swapped(self->toast, "button-clicked", G_CALLBACK(cancel), self);
    pv_toast_add_lasting(self->toasts, g_object_ref(self->toast));
}

static gboolean show_progress(gpointer saving)
{
    Saving *self = saving;
    const double fraction = self->fraction;
    if (!self->toast)
        show_toast(self);
    if (isnan(fraction))
        gtk_progress_bar_pulse(self->bar);
    else
        gtk_progress_bar_set_fraction(self->bar, fraction);
    return G_SOURCE_CONTINUE;
}

static void tell_outcome(const Saving *self, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *warnings = pv_warnings_join(self->warnings);
    g_autofree char *saved =
        g_strdup_printf(_("Saved %s s as “%s”"), pv_number_fixed(self->duration_s, 1).text, name);
    g_autofree char *cancelled = g_strdup_printf(_("Saving “%s” was cancelled"), name);
    if (!error)
        pv_toast_success(self->toasts, saved, self->path);
    else if (self->cancelled)
        pv_toast_success(self->toasts, cancelled, NULL);
    else
        pv_toast_problem(self->toasts, error->message);
    if (!error && warnings)
        pv_toast_problem(self->toasts, warnings);
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer saving)
{
    Saving *self = saving;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    g_source_remove(self->timer);
    if (self->toast) {
        g_signal_handlers_disconnect_by_data(self->toast, self);
        pv_toast_dismiss(self->toast);
    }
    tell_outcome(self, error);
    saving_free(self);
    g_application_release(g_application_get_default());
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer saving)
{
    Saving *self = saving;
    self->path = pv_file_dialog_finish(result);
    if (!self->path) {
        saving_free(self);
        return;
    }

    g_application_hold(g_application_get_default());
    self->timer = g_timeout_add(PROGRESS_MS, show_progress, self);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_saved, self);
    g_task_set_task_data(task, self, NULL);
    g_task_run_in_thread(task, save_in_thread);
}

/* A file keeps its container, if that can be written. */
static char *suggest_name(const PvInput *input)
{
    g_autofree char *title = g_filename_display_name(input->name);
    g_autofree char *usual = g_settings_get_string(pv_settings(), "record-format");
    const bool kept = input->kind == PV_SOURCE_FILE && pv_audio_check_extension(title, NULL);
    return pv_file_suggest_name(&(PvStreamInfo){.kind = input->kind, .title = title}, _("filtered"),
                                kept ? strrchr(title, '.') + 1 : usual);
}

void pv_filtered_sound_save(PvSession *session, const PvFilterSetup *setup, GtkWidget *origin)
{
    PvInput input = pv_session_selection(session);
    if (!input.name)
        return;
    g_autoptr(PvTape) minute =
        input.tape && !pv_session_is_frozen(session) ? pv_tape_copy(input.tape) : NULL;
    input.tape = minute ? minute : input.tape;
    input.quick_seek = false; /* as on the command line */

    Saving *self = g_new(Saving, 1);
    *self = (Saving){.watcher = {.advance = advance, .warn = warn},
                     .input = pv_input_copy(&input),
                     .setup = pv_filter_setup_copy(setup),
                     .warnings = g_ptr_array_new_with_free_func(g_free),
                     .toasts = pv_toasts_of(origin)};
    g_autofree char *name = suggest_name(&input);
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(origin)),
                        input.duration_s > 0 ? _("Save the Filtered Selection")
                                             : _("Save the Filtered Sound"),
                        name, on_chosen, self);
}

#include "app/filter-row.h"

#include "app/application.h"
#include "app/file-dialog.h"
#include "app/settings.h"

#include <glib/gi18n.h>

#define LEARN_S 2.0
/* Lets the sound of the click itself pass. */
#define SETTLE_S 0.4
#define LEAST_NOISE_S 0.02

struct _PvFilterRow {
    AdwExpanderRow parent_instance;
    AdwActionRow *noise_row;
    GtkWidget *forget;
    AdwActionRow *response_row;
    GtkWidget *remove;

    PvWaveformView *view;
    PvClip *noise;
    PvClip *response;
    uint64_t learned_at; /* the frame count that ends the learning, or 0 */
};

static guint clips_changed_signal;

G_DEFINE_FINAL_TYPE(PvFilterRow, pv_filter_row, ADW_TYPE_EXPANDER_ROW)

/* A subtitle is markup. */
static void say(AdwActionRow *row, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    adw_action_row_set_subtitle(row, escaped);
}

static void set_noise(PvFilterRow *self, PvClip *noise)
{
    const bool changed = noise != self->noise;
    g_clear_pointer(&self->noise, pv_clip_unref);
    self->noise = noise;
    self->learned_at = 0;

    g_autofree char *learned =
        noise ? g_strdup_printf(_("Learned (%.2g s)"),
                                (double)noise->frames / noise->info.sample_rate_hz)
              : NULL;
    say(self->noise_row, noise ? learned : _("Automatic"));
    gtk_widget_set_visible(self->forget, noise != NULL);
    if (changed)
        g_signal_emit(self, clips_changed_signal, 0);
}

void pv_filter_row_forget_noise(PvFilterRow *self)
{
    set_noise(self, NULL);
}

static void learn_from(PvFilterRow *self, PvSamples samples, const PvStreamInfo *stream)
{
    if ((double)samples.count < LEAST_NOISE_S * stream->sample_rate_hz)
        say(self->noise_row, _("Select a longer stretch"));
    else
        set_noise(self, pv_clip_from_samples(samples, stream));
}

static uint64_t end_of_learning(const PvScopeFrame *frame)
{
    return frame->result->frames +
           (uint64_t)((SETTLE_S + LEARN_S) * frame->result->stream.sample_rate_hz);
}

static void on_frame_changed(PvFilterRow *self)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->view);
    if (self->learned_at == 0 || !frame)
        return;

    /* The count starts again when a setting restarts the analyzer. */
    self->learned_at = MIN(self->learned_at, end_of_learning(frame));
    if (frame->result->frames < self->learned_at)
        return;

    const PvWaveformResult *result = pv_waveform_result(frame->result);
    const size_t count =
        MIN((size_t)(LEARN_S * frame->result->stream.sample_rate_hz), result->count);
    learn_from(self, (PvSamples){result->input + result->count - count, count},
               &frame->result->stream);
}

static void on_learn(PvFilterRow *self)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->view);
    const PvSelection selection = pv_waveform_view_selection(self->view);
    if (frame && selection.end_s > selection.start_s) {
        learn_from(self, pv_scope_frame_select(frame, selection), &frame->result->stream);
    } else if (frame && frame->result->stream.live) {
        self->learned_at = end_of_learning(frame);
        say(self->noise_row, _("Learning. Keep quiet…"));
    } else {
        say(self->noise_row, _("Shift+drag over a quiet stretch of the waveform first"));
    }
}

static void set_response(PvFilterRow *self, PvClip *response)
{
    g_clear_pointer(&self->response, pv_clip_unref);
    self->response = response;
    g_autofree char *name = response ? pv_stream_short_title(&response->info) : NULL;
    say(self->response_row, response ? name : _("None"));
    gtk_widget_set_visible(self->remove, response != NULL);
    g_signal_emit(self, clips_changed_signal, 0);
}

static void on_remove_response(PvFilterRow *self)
{
    set_response(self, NULL);
}

static void read_in_thread(GTask *task, gpointer row, gpointer path, GCancellable *cancellable)
{
    GError *error = NULL;
    PvClip *clip = pv_clip_read_file(path, NULL, &error);
    if (clip)
        g_task_return_pointer(task, clip, (GDestroyNotify)pv_clip_unref);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *row, GAsyncResult *result, gpointer unused)
{
    PvFilterRow *self = PV_FILTER_ROW(row);
    g_autoptr(GError) error = NULL;
    g_autoptr(PvClip) clip = g_task_propagate_pointer(G_TASK(result), &error);
    if (!gtk_widget_get_root(GTK_WIDGET(self)))
        return;

    set_response(self, g_steal_pointer(&clip));
    if (error)
        say(self->response_row, error->message);
}

void pv_filter_row_load_response(PvFilterRow *self, const char *path)
{
    g_autoptr(GTask) task = g_task_new(self, NULL, on_read, NULL);
    g_task_set_task_data(task, g_strdup(path), g_free);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_response_chosen(GObject *window, GAsyncResult *result, gpointer row)
{
    g_autoptr(PvFilterRow) self = row;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path)
        pv_filter_row_load_response(self, path);
}

static void on_choose_response(PvFilterRow *self)
{
    pv_file_dialog_open_audio(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), on_response_chosen,
                              g_object_ref(self));
}

void pv_filter_row_attach(PvFilterRow *self, PvWaveformView *view)
{
    self->view = view;
    g_signal_connect_object(view, "frame-changed", G_CALLBACK(on_frame_changed), self,
                            G_CONNECT_SWAPPED);
}

PvClip *pv_filter_row_noise(PvFilterRow *self)
{
    return self->noise;
}

PvClip *pv_filter_row_response(PvFilterRow *self)
{
    return self->response;
}

static void finalize(GObject *object)
{
    g_clear_pointer(&PV_FILTER_ROW(object)->noise, pv_clip_unref);
    g_clear_pointer(&PV_FILTER_ROW(object)->response, pv_clip_unref);
    G_OBJECT_CLASS(pv_filter_row_parent_class)->finalize(object);
}

static void pv_filter_row_class_init(PvFilterRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    clips_changed_signal = g_signal_new("clips-changed", PV_TYPE_FILTER_ROW, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/filter-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, noise_row);
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, forget);
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, response_row);
    gtk_widget_class_bind_template_child(widget_class, PvFilterRow, remove);
    gtk_widget_class_bind_template_callback(widget_class, on_learn);
    gtk_widget_class_bind_template_callback(widget_class, pv_filter_row_forget_noise);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_response);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_response);
}

static void pv_filter_row_init(PvFilterRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "filter", self, "enable-expansion", G_SETTINGS_BIND_DEFAULT);
}

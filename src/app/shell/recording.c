#include "app/shell/recording.h"

#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <stdatomic.h>

struct _PvRecording {
    GObject parent_instance;
    PvInput input;
    char *path;
    PvRecordPolicy policy;
    AdwToastOverlay *toasts;
    _Atomic uint64_t stop_frame; /* on the tape */
    _Atomic double duration_s;
    _Atomic uint64_t dropped_frames;
};

static guint ended_signal;

G_DEFINE_FINAL_TYPE(PvRecording, pv_recording, G_TYPE_OBJECT)

static bool copy(PvRecording *self, PvSource *source, PvRecorder *recorder, GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (info->start_frame + pv_recorder_progress(recorder).frames < self->stop_frame &&
           (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        if (!pv_recorder_write(recorder, &block, error))
            return false;
        self->duration_s = pv_recorder_progress(recorder).duration_s;
        self->dropped_frames = pv_recorder_progress(recorder).dropped_frames;
    }
    if (status == PV_READ_END && info->live)
        return pv_fail(error, PV_ERROR_DEVICE,
                       _("The recording has ended, because “%s” was lost or changed"), info->title);
    return status != PV_READ_FAILED &&
           (self->duration_s > 0 ||
            pv_fail(error, PV_ERROR_INPUT, _("No sound arrived, so no file was made")));
}

static void record_in_thread(GTask *task, gpointer recording, gpointer data, GCancellable *unused)
{
    PvRecording *self = recording;
    const PvStreamInfo *info = pv_tape_info(self->input.tape);
    GError *error = NULL;
    g_autoptr(PvSource) source = pv_source_open(&self->input, NULL, &error);
    g_autoptr(PvRecorder) recorder = pv_recorder_new(
        (PvRecordTarget){self->path, self->policy, 0, info->channels}, info->sample_rate_hz);
    const bool copied =
        pv_recorder_check(self->path, self->policy, &error) && copy(self, source, recorder, &error);
    if (pv_recorder_finish(recorder, copied ? &error : NULL) && copied) {
        g_task_return_boolean(task, TRUE);
    } else {
        pv_recorder_explain(recorder, &error);
        g_task_return_error(task, error);
    }
}

static void on_recorded(GObject *recording, GAsyncResult *result, gpointer unused)
{
    PvRecording *self = PV_RECORDING(recording);
    const uint64_t dropped = self->dropped_frames;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_name(self->path);
    g_autofree char *saved =
        g_strdup_printf(_("Saved %s s as “%s”"), pv_number_fixed(self->duration_s, 1).text, name);
    g_autofree char *gap = g_strdup_printf(
        ngettext("%" PRIu64 " frame was dropped, and is silence in the recording",
                 "%" PRIu64 " frames were dropped, and are silence in the recording", dropped),
        dropped);
    if (g_task_propagate_boolean(G_TASK(result), &error))
        pv_toast_success(self->toasts, saved, self->path);
    else
        pv_toast_problem(self->toasts, error->message);
    if (dropped > 0)
        pv_toast_problem(self->toasts, gap);

    /* The last reference may be the thread's, which must not release a widget. */
    g_clear_object(&self->toasts);
    g_signal_emit(self, ended_signal, 0);
    g_application_release(g_application_get_default());
}

static PvRecording *prepare(const PvInput *input, PvRecordPolicy policy, GtkWidget *origin)
{
    PvRecording *self = g_object_new(PV_TYPE_RECORDING, NULL);
    self->input = pv_input_copy(input);
    self->policy = policy;
    self->toasts = pv_toasts_of(origin);
    return self;
}

static void launch(PvRecording *self)
{
    g_application_hold(g_application_get_default());
    g_autoptr(GTask) task = g_task_new(self, NULL, on_recorded, NULL);
    g_task_run_in_thread(task, record_in_thread);
}

PvRecording *pv_recording_start(const PvInput *input, const char *path, PvRecordPolicy policy,
                                GtkWidget *origin)
{
    PvRecording *self = prepare(input, policy, origin);
    self->path = g_strdup(path);
    launch(self);
    return self;
}

void pv_recording_stop(PvRecording *self)
{
    self->stop_frame = pv_tape_extent(self->input.tape).end;
}

double pv_recording_duration_s(const PvRecording *self)
{
    return self->duration_s;
}

char *pv_recording_suggest_name(PvTape *tape)
{
    g_autofree char *extension = g_settings_get_string(pv_settings(), "record-format");
    return pv_file_suggest_name(pv_tape_info(tape), _("recording"), extension);
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer recording)
{
    g_autoptr(PvRecording) self = recording;
    self->path = pv_file_dialog_finish(result);
    if (self->path)
        launch(self);
}

void pv_recording_save_as(const PvInput *input, GtkWidget *origin)
{
    /* The dialog asks before it gives the name of a file that exists. */
    g_autofree char *name = pv_recording_suggest_name(input->tape);
    pv_file_dialog_save(GTK_WINDOW(gtk_widget_get_root(origin)), _("Save the Sound"), name,
                        on_chosen, prepare(input, PV_RECORD_REPLACE, origin));
}

static void finalize(GObject *object)
{
    PvRecording *self = PV_RECORDING(object);
    pv_input_clear(&self->input);
    g_free(self->path);
    g_clear_object(&self->toasts);
    G_OBJECT_CLASS(pv_recording_parent_class)->finalize(object);
}

static void pv_recording_class_init(PvRecordingClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    ended_signal = g_signal_new("ended", PV_TYPE_RECORDING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void pv_recording_init(PvRecording *self)
{
    self->stop_frame = UINT64_MAX;
}

#include "app/shell/recording.h"

#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "audio/source.h"
#include "base/error.h"
#include "base/number.h"
#include "formats/recorder.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <math.h>

typedef struct {
    PvTask task; /* without a path if it is to choose one */
    PvInput input;
    char *suggested_name;
    void (*on_ended)(GtkWidget *owner);
    _Atomic uint64_t stop_frame; /* on the tape */
    _Atomic double duration_s;

    char *saved_path;
    uint64_t dropped_frames;
} Recording;

static bool copy(Recording *self, PvSource *source, PvRecorder *recorder, GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (info->start_frame + pv_recorder_progress(recorder).frames < self->stop_frame &&
           (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        if (!pv_recorder_write(recorder, &block, error))
            return false;
        self->duration_s = pv_recorder_progress(recorder).duration_s;
    }
    if (status == PV_READ_END && info->live)
        return pv_fail(error, PV_ERROR_DEVICE,
                       _("The recording has ended, because “%s” was lost or changed"), info->title);
    return status != PV_READ_FAILED &&
           (self->duration_s > 0 ||
            pv_fail(error, PV_ERROR_INPUT, _("No sound arrived, so no file was made")));
}

/* In the music folder, or at home without one. The caller frees it. */
static char *usual_path(const char *name)
{
    const char *music = g_get_user_special_dir(G_USER_DIRECTORY_MUSIC);
    const char *folder = music && g_file_test(music, G_FILE_TEST_IS_DIR) ? music : g_get_home_dir();
    return g_build_filename(folder, name, NULL);
}

static void record(PvTask *task, GError **error)
{
    Recording *self = (Recording *)task;
    const PvStreamInfo *info = pv_tape_info(self->input.tape);
    g_autofree char *path = task->path ? g_strdup(task->path) : usual_path(self->suggested_name);
    const PvRecordTarget target = {.path = path,
                                   .policy = task->path ? PV_RECORD_REPLACE : PV_RECORD_NUMBER,
                                   .channels = info->channels};
    g_autoptr(PvSource) source = pv_source_open(&self->input, NULL, NULL);
    g_autoptr(PvRecorder) recorder = pv_recorder_new(target, info->sample_rate_hz);
    const bool copied =
        pv_recorder_check(path, target.policy, error) && copy(self, source, recorder, error);
    pv_recorder_finish(recorder, copied ? error : NULL);
    pv_recorder_explain(recorder, error);
    self->saved_path = g_strdup(pv_recorder_path(recorder));
    self->dropped_frames = pv_recorder_progress(recorder).dropped_frames;
}

static void on_recorded(PvTask *task, const GError *error)
{
    const Recording *self = (Recording *)task;
    const uint64_t dropped = self->dropped_frames;
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(task->owner));
    g_autofree char *name = g_filename_display_name(self->saved_path);
    g_autofree char *saved =
        g_strdup_printf(_("Saved %s s as “%s”"), pv_number_fixed(self->duration_s, 1).text, name);
    g_autofree char *gap = g_strdup_printf(
        ngettext("%" PRIu64 " frame was dropped, and is silence in the recording",
                 "%" PRIu64 " frames were dropped, and are silence in the recording", dropped),
        dropped);
    if (error)
        pv_toast_problem(toasts, error->message);
    else
        pv_toast_success(toasts, saved, self->saved_path);
    if (dropped > 0)
        pv_toast_problem(toasts, gap);
    self->on_ended(GTK_WIDGET(task->owner));
}

static void clear(PvTask *task)
{
    Recording *self = (Recording *)task;
    pv_input_clear(&self->input);
    g_free(self->suggested_name);
    g_free(self->saved_path);
}

static const PvTaskClass recording_class = {
    .run = record, .finish = on_recorded, .clear = clear, .essential = true};

void pv_recording_start(GtkWidget *owner, PvTape *tape, const char *path,
                        void (*on_ended)(GtkWidget *owner))
{
    const PvInput input = pv_input_from_now(tape);
    Recording *self = g_new(Recording, 1);
    *self = (Recording){.task.path = g_strdup(path),
                        .input = pv_input_copy(&input),
                        .suggested_name = pv_recording_suggest_name(tape),
                        .on_ended = on_ended,
                        .stop_frame = UINT64_MAX};
    pv_task_start(&self->task, &recording_class, owner);
}

bool pv_recording_stop(GtkWidget *owner)
{
    Recording *self = (Recording *)pv_task_find(&recording_class, owner);
    if (self)
        self->stop_frame = pv_tape_extent(self->input.tape).end;
    return self != NULL;
}

double pv_recording_duration_s(GtkWidget *owner)
{
    const Recording *self = (Recording *)pv_task_find(&recording_class, owner);
    return self ? self->duration_s : (double)NAN;
}

char *pv_recording_suggest_name(PvTape *tape)
{
    g_autofree char *extension = g_settings_get_string(pv_settings(), "record-format");
    return pv_file_suggest_name(pv_tape_info(tape), _("recording"), extension);
}

#include "app/analyze/sound-saving.h"

#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/saving.h"
#include "formats/audio-writer.h"
#include "measurements/filter/denoise.h"

#include <glib/gi18n.h>
#include <sndfile.h>

typedef struct {
    PvTask task;
    PvInput input;
    bool filtered;
    PvFilterSetup setup;
    double duration_s;
} Saving;

static void copy(Saving *self, PvSource *source, GError **error)
{
    PvFilterRun run = {.channel_count = pv_source_info(source)->channels,
                       .encoding = SF_FORMAT_FLOAT};
    for (unsigned i = 0; i < run.channel_count; i++)
        run.channels[i].input_channel = i;
    if (pv_audio_check_extension(self->task.path, error))
        pv_filter_run(&run, source, self->task.path, &self->task.job, error);
}

static void denoise(Saving *self, PvSource *source, GError **error)
{
    PvTask *task = &self->task;
    const PvStreamInfo *stream = pv_source_info(source);
    pv_filter_setup_suit(&self->setup, stream, &task->remarks);

    const PvDenoising request = {.input = &self->input,
                                 .setup = &self->setup,
                                 .channel_count = stream->channels,
                                 .path = task->path};
    pv_denoise(&request, source, &task->job, error);
}

static void save(PvTask *task, GError **error)
{
    Saving *self = (Saving *)task;
    g_autoptr(PvSource) source = pv_source_open(&self->input, NULL, error);
    if (!source)
        return;
    (self->filtered ? denoise : copy)(self, source, error);
    const PvStreamInfo *stream = pv_source_info(source);
    self->duration_s =
        pv_source_position_s(source) - (double)stream->start_frame / stream->sample_rate_hz;
}

static void on_saved(PvTask *task, const GError *error)
{
    pv_saving_tell_sound(task, ((Saving *)task)->duration_s, error);
}

static void clear(PvTask *task)
{
    pv_input_clear(&((Saving *)task)->input);
    pv_filter_setup_clear(&((Saving *)task)->setup);
}

static const PvTaskClass saving_class = {
    .run = save, .finish = on_saved, .clear = clear, .essential = true};

/* A file keeps its container, if that can be written. */
static char *suggest_name(const PvInput *input, const char *noun)
{
    g_autofree char *title = g_filename_display_name(input->name);
    g_autofree char *usual = g_settings_get_string(pv_settings(), "record-format");
    const bool kept = input->kind == PV_SOURCE_FILE && pv_audio_check_extension(title, NULL);
    return pv_file_suggest_name(&(PvStreamInfo){.kind = input->kind, .title = title}, noun,
                                kept ? strrchr(title, '.') + 1 : usual);
}

void pv_sound_save(PvSession *session, const PvFilterSetup *filter, GtkWidget *origin)
{
    PvInput input = pv_session_selection(session);
    if (!input.name)
        return;
    g_autoptr(PvTape) minute = input.tape ? pv_tape_copy(input.tape) : NULL;
    input.tape = minute;
    input.quick_seek = false; /* as on the command line */

    Saving *self = g_new(Saving, 1);
    *self = (Saving){.input = pv_input_copy(&input),
                     .filtered = filter != NULL,
                     .setup = filter ? pv_filter_setup_copy(filter) : (PvFilterSetup){0}};
    g_autofree char *name = suggest_name(&input, filter ? _("filtered") : _("recording"));
    const char *title = !filter                ? _("Save the Sound")
                        : input.duration_s > 0 ? _("Save the Filtered Selection")
                                               : _("Save the Filtered Sound");
    pv_saving_ask(&self->task, &saving_class, origin, title, name);
}

#include "app/learn/lesson-job.h"

#define PEAK 0.15 /* −16 dBFS */

/* The newest frames, after silence if there are not yet that many. The caller frees them. */
static double *read_input(PvTape *tape, unsigned channel, size_t frames)
{
    const PvTapeExtent extent = pv_tape_extent(tape);
    const unsigned channels = pv_tape_info(tape)->channels;
    g_autofree double *scratch = g_new(double, (size_t)channels *PV_BLOCK_FRAMES_MAX);
    double *input = g_new0(double, frames);
    for (uint64_t at = extent.end - MIN(frames, extent.end - extent.first); at < extent.end;) {
        PvBlock block = {.frames = MIN(extent.end - at, PV_BLOCK_FRAMES_MAX)};
        PvVolume volume;
        if (!pv_tape_read(tape, at, scratch, &volume, &block))
            break;
        at += block.lost_frames;
        for (size_t j = 0; j < block.frames && at < extent.end; j++, at++)
            input[frames - (extent.end - at)] =
                pv_sound_sample(scratch[j * channels + (channel < channels ? channel : 0)]);
    }
    return input;
}

/* Louder sounds, such as a failed deconvolution, are turned down. */
static void make_gentle(PvLessonSound sound)
{
    double peak = 1;
    for (size_t j = 0; j < sound.count; j++)
        peak = fmax(peak, fabs(pv_sound_sample(sound.samples[j])));
    for (size_t j = 0; j < sound.count; j++)
        sound.samples[j] = pv_sound_sample(sound.samples[j]) * PEAK / peak;
}

static void work(GTask *task, gpointer owner, gpointer data, GCancellable *unused)
{
    PvLessonJob *job = data;
    g_autofree double *input =
        job->tape ? read_input(job->tape, job->channel, job->part->input_frames) : NULL;
    if (input) {
        job->state.input = (PvSamples){input, job->part->input_frames};
        job->state.input_rate_hz = pv_tape_info(job->tape)->sample_rate_hz;
    }
    switch (job->work) {
    case PV_LESSON_PAGE:
        job->page = pv_lesson_page(job->lesson, job->part, &job->state);
        break;
    case PV_LESSON_SOUND:
        job->sound = job->part->sound(&job->state, job->which);
        make_gentle(job->sound);
        break;
    case PV_LESSON_FILE:
        job->part->open(&job->state, job->path, &job->error);
        break;
    }
    job->state.input = (PvSamples){0};
    g_task_return_boolean(task, TRUE);
}

static void job_free(PvLessonJob *job)
{
    pv_lesson_state_clear(&job->state);
    g_clear_pointer(&job->tape, pv_tape_unref);
    g_clear_pointer(&job->page, pv_page_unref);
    g_clear_error(&job->error);
    g_free(job->sound.samples);
    g_free(job->path);
    g_free(job);
}

void pv_lesson_job_start(PvLessonJob request, GObject *owner, GAsyncReadyCallback callback)
{
    /* The callback holds the owner, since a task may be let go on its own thread. */
    g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, g_object_ref(owner));
    g_task_set_task_data(task, g_memdup2(&request, sizeof request), (GDestroyNotify)job_free);
    g_task_run_in_thread(task, work);
}

const PvLessonJob *pv_lesson_job_finish(GAsyncResult *result)
{
    g_task_propagate_boolean(G_TASK(result), NULL);
    return g_task_get_task_data(G_TASK(result));
}

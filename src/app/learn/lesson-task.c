#include "app/learn/lesson-task.h"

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

/* Lends the state the input, which the caller frees. */
static double *take_input(PvLessonTask *self)
{
    if (!self->tape)
        return NULL;
    double *input = read_input(self->tape, self->channel, self->part->input_frames);
    self->state.input = (PvSamples){input, self->part->input_frames};
    self->state.input_rate_hz = pv_tape_info(self->tape)->sample_rate_hz;
    return input;
}

void pv_lesson_task_make_page(PvTask *task, GError **error)
{
    PvLessonTask *self = (PvLessonTask *)task;
    g_autofree double *input = take_input(self);
    self->page = pv_lesson_page(self->lesson, self->part, &self->state);
    self->state.input = (PvSamples){0};
}

void pv_lesson_task_make_sound(PvTask *task, GError **error)
{
    PvLessonTask *self = (PvLessonTask *)task;
    g_autofree double *input = take_input(self);
    self->sound = self->part->sound(&self->state, self->which);
    make_gentle(self->sound);
    self->state.input = (PvSamples){0};
}

void pv_lesson_task_open(PvTask *task, GError **error)
{
    PvLessonTask *self = (PvLessonTask *)task;
    self->part->open(&self->state, task->path, error);
}

void pv_lesson_task_clear(PvTask *task)
{
    PvLessonTask *self = (PvLessonTask *)task;
    pv_lesson_state_clear(&self->state);
    g_clear_pointer(&self->tape, pv_tape_unref);
    g_clear_pointer(&self->page, pv_page_unref);
    g_free(self->sound.samples);
}

/* Runs another source in real time, and plays the stretch of it that it is cued to. */
#include "audio/source-private.h"

#include <math.h>

#define PACE_US 5000
/* Playback that is held up for longer goes on from where it was, and does not hurry after. */
#define MOST_ARREARS_S 0.1

typedef struct {
    PvSource base;
    PvSource *inner;
    gint64 started_us; /* 0 until the first read */
    PvCue cue;
    bool heard; /* something, since the last turn of the loop */
} PacedSource;

static size_t frames_due(PacedSource *self)
{
    const PvSource *source = &self->base;
    const gint64 now_us = g_get_monotonic_time();
    const double played_s = (double)source->position / source->info.sample_rate_hz;
    double due_s = (double)(now_us - self->started_us) / G_USEC_PER_SEC - played_s;
    if (self->started_us == 0 || (source->info.playback && due_s > MOST_ARREARS_S)) {
        self->started_us = now_us - (gint64)(played_s * G_USEC_PER_SEC);
        due_s = 0;
    }
    return (size_t)CLAMP(due_s * source->info.sample_rate_hz, 0, PV_BLOCK_FRAMES_MAX);
}

static bool go_to(PacedSource *self, double seconds)
{
    PvSource *inner = self->inner;
    const uint64_t frame = pv_source_frames_in(inner, seconds);
    if (frame != inner->position && !(inner->class->seek && inner->class->seek(inner, frame)))
        return false;
    inner->position = frame;
    return true;
}

static PvReadStatus paced_read(PvSource *source, double *samples, PvBlock *block, GError **error)
{
    PacedSource *self = (PacedSource *)source;
    PvSource *inner = self->inner;
    if (frames_due(self) < PV_BLOCK_FRAMES_MAX)
        g_usleep(PACE_US);

    const uint64_t end = pv_source_frames_in(inner, self->cue.end_s);
    const size_t due = frames_due(self);
    block->frames = MIN(due, end - MIN(end, inner->position));
    PvReadStatus status = inner->position < end ? PV_READ_OK : PV_READ_END;
    if (block->frames > 0)
        status = inner->class->read(inner, samples, block, error);

    if (status == PV_READ_OK) {
        inner->position += block->frames + block->lost_frames;
        self->heard |= block->frames > 0;
    } else if (status == PV_READ_END && self->cue.loop && self->heard &&
               go_to(self, self->cue.start_s)) {
        block->frames = 0;
        self->heard = false;
        status = PV_READ_OK;
    }
    return status;
}

static void paced_close(PvSource *source)
{
    pv_source_close(((PacedSource *)source)->inner);
}

static const PvSourceClass paced_class = {paced_read, NULL, paced_close};

PvSource *pv_paced_source_open(PvSource *inner)
{
    PacedSource *self = g_new0(PacedSource, 1);
    self->inner = inner;
    self->cue = (PvCue){.end_s = HUGE_VAL, .loop = true};
    self->base.class = &paced_class;
    self->base.info = pv_stream_info_copy(&inner->info);
    self->base.info.live = true;
    self->base.info.playback = inner->class->seek != NULL;
    self->base.info.expected_frames = 0;
    return &self->base;
}

void pv_source_cue(PvSource *source, PvCue cue)
{
    if (source->class != &paced_class)
        return;
    PacedSource *self = (PacedSource *)source;
    self->cue = cue;
    self->heard = true;
    if (!isnan(cue.jump_s))
        go_to(self, cue.jump_s);
}

double pv_source_position_s(const PvSource *source)
{
    if (source->class == &paced_class)
        source = ((const PacedSource *)source)->inner;
    return (double)source->position / source->info.sample_rate_hz;
}

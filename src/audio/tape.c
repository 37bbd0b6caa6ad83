#include "audio/tape.h"

#include "base/ref.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#define WAIT_NS 20000000
#define MARKS_MAX 128

/* The volume from a frame on. */
typedef struct {
    uint64_t frame;
    PvVolume volume;
} Mark;

struct PvTape {
    PvRef ref;
    PvStreamInfo info;
    size_t capacity; /* in frames */
    pthread_mutex_t lock;
    pthread_cond_t grown;
    PvTapeExtent extent;
    float *samples;
    bool *lost;            /* by frame */
    Mark marks[MARKS_MAX]; /* oldest first, which also stands for all before it */
    size_t mark_count;
};

static PvTape *new_tape(const PvStreamInfo *info, size_t capacity)
{
    PvTape *tape = g_new0(PvTape, 1);
    pv_ref_init(&tape->ref);
    tape->info = pv_stream_info_copy(info);
    tape->capacity = capacity;
    pthread_mutex_init(&tape->lock, NULL);
    pthread_cond_init(&tape->grown, NULL);
    tape->samples = g_new0(float, (capacity * info->channels));
    tape->lost = g_new0(bool, capacity);
    return tape;
}

PvTape *pv_tape_new(const PvStreamInfo *info)
{
    const double most_frames = PV_TAPE_BYTES_MAX / (double)(info->channels * sizeof(float));
    return new_tape(info, (size_t)fmin(PV_TAPE_S * info->sample_rate_hz, most_frames));
}

PvTape *pv_tape_ref(PvTape *tape)
{
    pv_ref_acquire(&tape->ref);
    return tape;
}

void pv_tape_unref(PvTape *tape)
{
    if (!pv_ref_release(&tape->ref))
        return;
    pv_stream_info_clear(&tape->info);
    pthread_mutex_destroy(&tape->lock);
    pthread_cond_destroy(&tape->grown);
    g_free(tape->samples);
    g_free(tape->lost);
    g_free(tape);
}

PvTape *pv_tape_copy(PvTape *tape)
{
    const size_t channels = tape->info.channels;
    pthread_mutex_lock(&tape->lock);
    const size_t frames = tape->extent.end - tape->extent.first;
    PvTape *copy = new_tape(&tape->info, MAX(frames, 1));
    for (size_t done = 0, count = 0; done < frames; done += count) {
        const size_t from = (tape->extent.first + done) % tape->capacity;
        count = MIN(frames - done, tape->capacity - from);
        memcpy(copy->samples + done * channels, tape->samples + from * channels,
               count * channels * sizeof(float));
        memcpy(copy->lost + done, tape->lost + from, count * sizeof(bool));
    }
    copy->mark_count = tape->mark_count;
    for (size_t i = 0; i < tape->mark_count; i++) {
        copy->marks[i] = tape->marks[i];
        copy->marks[i].frame -= MIN(copy->marks[i].frame, tape->extent.first);
    }
    pthread_mutex_unlock(&tape->lock);
    copy->extent = (PvTapeExtent){0, frames, true};
    return copy;
}

static void mark_volume(PvTape *tape, const PvVolume *volume)
{
    if (tape->mark_count > 0 && pv_volume_equal(volume, &tape->marks[tape->mark_count - 1].volume))
        return;
    if (tape->mark_count == MARKS_MAX)
        memmove(tape->marks, tape->marks + 1, --tape->mark_count * sizeof(Mark));
    tape->marks[tape->mark_count++] = (Mark){.frame = tape->extent.end, .volume = *volume};
}

void pv_tape_write(PvTape *tape, const PvBlock *block)
{
    const size_t channels = tape->info.channels;
    PvTapeExtent *extent = &tape->extent;
    pthread_mutex_lock(&tape->lock);
    g_assert(tape->capacity > 0);
    for (uint64_t j = 0; j < MIN(block->lost_frames, tape->capacity); j++)
        tape->lost[(extent->end + j) % tape->capacity] = true;
    extent->end += block->lost_frames;
    if (block->volume)
        mark_volume(tape, block->volume);

    size_t place = extent->end % tape->capacity;
    for (size_t j = 0; j < block->frames; j++) {
        for (size_t c = 0; c < channels; c++)
            tape->samples[place * channels + c] = (float)block->samples[j * channels + c];
        tape->lost[place] = false;
        place = place + 1 < tape->capacity ? place + 1 : 0;
    }
    extent->end += block->frames;
    extent->first = extent->end - MIN(extent->end, tape->capacity);
    pthread_cond_broadcast(&tape->grown);
    pthread_mutex_unlock(&tape->lock);
}

void pv_tape_end(PvTape *tape)
{
    pthread_mutex_lock(&tape->lock);
    tape->extent.ended = true;
    pthread_cond_broadcast(&tape->grown);
    pthread_mutex_unlock(&tape->lock);
}

const PvStreamInfo *pv_tape_info(const PvTape *tape)
{
    return &tape->info;
}

PvTapeExtent pv_tape_extent(PvTape *tape)
{
    pthread_mutex_lock(&tape->lock);
    const PvTapeExtent extent = tape->extent;
    pthread_mutex_unlock(&tape->lock);
    return extent;
}

static void wait_a_moment(PvTape *tape)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const long nanoseconds = until.tv_nsec + WAIT_NS;
    until = (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    // NOLINTNEXTLINE(bugprone-spuriously-wake-up-functions,cert-con36-c): an empty block is allowed
    pthread_cond_timedwait(&tape->grown, &tape->lock, &until);
}

/* Gives a block that starts at `frame` its volume, and ends it where that changes. */
static void find_volume(const PvTape *tape, uint64_t frame, PvVolume *volume, PvBlock *block)
{
    if (tape->mark_count == 0)
        return;
    size_t next = tape->mark_count;
    while (next > 1 && tape->marks[next - 1].frame > frame)
        next--;
    *volume = tape->marks[next - 1].volume;
    block->volume = volume;
    if (next < tape->mark_count)
        block->frames = MIN(block->frames, tape->marks[next].frame - frame);
}

bool pv_tape_read(PvTape *tape, uint64_t position, double *samples, PvVolume *volume,
                  PvBlock *block)
{
    const size_t channels = tape->info.channels;
    const PvTapeExtent *extent = &tape->extent;
    pthread_mutex_lock(&tape->lock);
    if (position >= extent->end && !extent->ended)
        wait_a_moment(tape);
    const bool more = position < extent->end || !extent->ended;

    uint64_t frame = MAX(position, extent->first);
    while (frame < extent->end && tape->lost[frame % tape->capacity])
        frame++;
    block->lost_frames = frame - position;
    find_volume(tape, frame, volume, block);

    /* Up to the next loss, or the turn of the ring. */
    const size_t place = frame % tape->capacity;
    const size_t held = MIN(extent->end - MIN(extent->end, frame), tape->capacity - place);
    const bool *next_loss = memchr(tape->lost + place, true, MIN(block->frames, held));
    block->frames = next_loss ? (size_t)(next_loss - tape->lost) - place : MIN(block->frames, held);
    for (size_t i = 0; i < block->frames * channels; i++)
        samples[i] = (double)tape->samples[place * channels + i];
    pthread_mutex_unlock(&tape->lock);
    return more;
}

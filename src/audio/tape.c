#include "audio/tape.h"

#include "base/blocking.h"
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

/* A copy starts with no samples of its own, and reads its original's. Just before the writer goes
 * over a frame, it moves that into each copy that needs it, at the same place in the ring. */
struct PvTape {
    PvRef ref;
    PvStreamInfo info;
    size_t capacity; /* in frames */
    _Atomic uint64_t end;
    atomic_bool ended;
    PvTape *original; /* of a copy, which holds a reference */
    uint64_t offset;  /* a copy's frame 0 there */

    /* A copy uses its original's lock for the rest. */
    pthread_mutex_t lock;
    pthread_cond_t grown;
    GSList *copies;
    float *samples;
    bool *lost;            /* by frame */
    Mark marks[MARKS_MAX]; /* oldest first, which also stands for all before it */
    size_t mark_count;
};

PvTape *pv_tape_new(const PvStreamInfo *info)
{
    const double most_frames = PV_TAPE_BYTES_MAX / (double)(info->channels * sizeof(float));
    return pv_tape_new_holding(info, (size_t)fmin(PV_TAPE_S * info->sample_rate_hz, most_frames));
}

PvTape *pv_tape_new_holding(const PvStreamInfo *info, size_t frames)
{
    PvTape *tape = g_new0(PvTape, 1);
    pv_ref_init(&tape->ref);
    tape->info = pv_stream_info_copy(info);
    tape->capacity = frames;
    pthread_mutex_init(&tape->lock, NULL);
    pthread_cond_init(&tape->grown, NULL);

    /* Left untouched, they cost neither time nor memory until they are written. */
    tape->samples = g_new(float, (tape->capacity * info->channels));
    tape->lost = g_new(bool, tape->capacity);
    return tape;
}

PvTape *pv_tape_ref(PvTape *tape)
{
    pv_ref_acquire(&tape->ref);
    return tape;
}

static void free_tape(PvTape *tape)
{
    pv_stream_info_clear(&tape->info);
    pthread_mutex_destroy(&tape->lock);
    pthread_cond_destroy(&tape->grown);
    g_free(tape->samples);
    g_free(tape->lost);
    g_free(tape);
}

void pv_tape_unref(PvTape *tape)
{
    if (!pv_ref_release(&tape->ref))
        return;
    PvTape *original = tape->original;
    if (original) {
        pthread_mutex_lock(&original->lock);
        original->copies = g_slist_remove(original->copies, tape);
        pthread_mutex_unlock(&original->lock);
    }
    free_tape(tape);
    if (original && pv_ref_release(&original->ref))
        free_tape(original);
}

static uint64_t first_held(const PvTape *tape, uint64_t end)
{
    return end - MIN(end, tape->capacity);
}

PvTape *pv_tape_copy(PvTape *tape)
{
    if (tape->original)
        return pv_tape_ref(tape);
    PvTape *copy = pv_tape_new_holding(&tape->info, tape->capacity);
    copy->original = pv_tape_ref(tape);
    copy->ended = true;

    pthread_mutex_lock(&tape->lock);
    copy->offset = first_held(tape, tape->end);
    copy->end = tape->end - copy->offset;
    copy->mark_count = tape->mark_count;
    for (size_t i = 0; i < tape->mark_count; i++) {
        copy->marks[i] = tape->marks[i];
        copy->marks[i].frame -= MIN(copy->marks[i].frame, copy->offset);
    }
    tape->copies = g_slist_prepend(tape->copies, copy);
    pthread_mutex_unlock(&tape->lock);
    return copy;
}

/* Gives a copy the frames that its original loses in growing to `new_end`. */
static void hand_down(const PvTape *tape, PvTape *copy, uint64_t new_end)
{
    const size_t channels = tape->info.channels;
    const uint64_t end = MIN(first_held(tape, new_end), copy->offset + copy->end);
    for (uint64_t frame = first_held(tape, tape->end); frame < end;) {
        const size_t place = frame % tape->capacity;
        const size_t count = MIN(end - frame, tape->capacity - place);
        memcpy(copy->samples + place * channels, tape->samples + place * channels,
               count * channels * sizeof(float));
        memcpy(copy->lost + place, tape->lost + place, count * sizeof(bool));
        frame += count;
    }
}

static void mark_volume(PvTape *tape, uint64_t frame, const PvVolume *volume)
{
    if (tape->mark_count > 0 && pv_volume_equal(volume, &tape->marks[tape->mark_count - 1].volume))
        return;
    if (tape->mark_count == MARKS_MAX)
        memmove(tape->marks, tape->marks + 1, --tape->mark_count * sizeof(Mark));
    tape->marks[tape->mark_count++] = (Mark){.frame = frame, .volume = *volume};
}

void pv_tape_write(PvTape *tape, const PvBlock *block)
{
    const size_t channels = tape->info.channels;
    const uint64_t start = tape->end + block->lost_frames;
    pthread_mutex_lock(&tape->lock);
    g_assert(tape->capacity > 0);
    for (const GSList *copy = tape->copies; copy; copy = copy->next)
        hand_down(tape, copy->data, start + block->frames);
    for (uint64_t j = 1; j <= MIN(block->lost_frames, tape->capacity); j++)
        tape->lost[(start - j) % tape->capacity] = true;
    if (block->volume)
        mark_volume(tape, start, block->volume);

    size_t place = start % tape->capacity;
    for (size_t j = 0; j < block->frames; j++) {
        for (size_t c = 0; c < channels; c++)
            tape->samples[place * channels + c] = (float)block->samples[j * channels + c];
        tape->lost[place] = false;
        place = place + 1 < tape->capacity ? place + 1 : 0;
    }
    tape->end = start + block->frames;
    pthread_cond_broadcast(&tape->grown);
    pthread_mutex_unlock(&tape->lock);
}

void pv_tape_end(PvTape *tape)
{
    pthread_mutex_lock(&tape->lock);
    tape->ended = true;
    pthread_cond_broadcast(&tape->grown);
    pthread_mutex_unlock(&tape->lock);
}

const PvStreamInfo *pv_tape_info(const PvTape *tape)
{
    return &tape->info;
}

PvTapeExtent pv_tape_extent(PvTape *tape)
{
    const bool ended = tape->ended; /* first, so that the end of an ended tape is its last */
    const uint64_t end = tape->end;
    return (PvTapeExtent){.first = first_held(tape, end), .end = end, .ended = ended};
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

/* Frames that lie side by side in memory. */
typedef struct {
    const float *samples;
    const bool *lost;
    size_t frames;
} Run;

/* From a frame that the tape holds, or from its end. */
static Run run_at(const PvTape *tape, uint64_t frame)
{
    const PvTape *original = tape->original ? tape->original : tape;
    const uint64_t there = tape->offset + frame;
    const uint64_t kept_from = first_held(original, original->end);
    const PvTape *holder = there < kept_from ? tape : original;
    const size_t place = there % tape->capacity;
    const size_t frames = MIN(tape->end - MIN(tape->end, frame), tape->capacity - place);
    return (Run){.samples = holder->samples + place * tape->info.channels,
                 .lost = holder->lost + place,
                 .frames = there < kept_from ? MIN(frames, kept_from - there) : frames};
}

bool pv_tape_read(PvTape *tape, uint64_t position, double *samples, PvVolume *volume,
                  PvBlock *block)
{
    PV_MAY_BLOCK();
    pthread_mutex_t *lock = tape->original ? &tape->original->lock : &tape->lock;
    pthread_mutex_lock(lock);
    if (position >= tape->end && !tape->ended)
        wait_a_moment(tape);
    const PvTapeExtent extent = pv_tape_extent(tape);

    uint64_t frame = MAX(position, extent.first);
    while (frame < extent.end && run_at(tape, frame).lost[0])
        frame++;
    block->lost_frames = frame - position;
    find_volume(tape, frame, volume, block);

    const Run run = run_at(tape, frame);
    const bool *next_loss = memchr(run.lost, true, MIN(block->frames, run.frames));
    block->frames = next_loss ? (size_t)(next_loss - run.lost) : MIN(block->frames, run.frames);
    for (size_t i = 0; i < block->frames * tape->info.channels; i++)
        samples[i] = (double)run.samples[i];
    pthread_mutex_unlock(lock);
    return position < extent.end || !extent.ended;
}

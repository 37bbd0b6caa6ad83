/* A device, a file or a demo signal, read block by block. One thread at a time may use it. */
#pragma once

#include "audio/tape.h"
#include "base/wakeup.h"

/* What to open. It borrows `name` and `tape`. */
typedef struct {
    PvSourceKind kind;
    const char *name;      /* a path or "-"; a device's name or "default"; a demo's name */
    double sample_rate_hz; /* for a device or a demo; 0 for its own */
    double start_s;
    double duration_s; /* 0 for all there is */
    bool paced;        /* it plays in real time, in a loop unless it is cued otherwise */
    bool quick_seek;   /* even in a lossy file, whose samples then differ slightly */
    PvTape *tape;      /* if set, it stands in for the source that it was taken from */
    char *own_name;    /* set only in a copy */
} PvInput;

/* A copy owns what the original borrows. */
PvInput pv_input_copy(const PvInput *input);
void pv_input_clear(PvInput *copy);

/* What is yet to come on a live tape, which it borrows. */
PvInput pv_input_from_now(PvTape *tape);

/* All of a tape, which it borrows. */
static inline PvInput pv_input_of_tape(PvTape *tape)
{
    return (PvInput){
        .kind = pv_tape_info(tape)->kind, .name = pv_tape_info(tape)->name, .tape = tape};
}

/* Does it arrive in real time? */
static inline bool pv_input_is_live(const PvInput *input)
{
    return (input->kind == PV_SOURCE_DEVICE && !input->tape) || input->paced;
}

/* False for a device or a pipe, which give other samples each time. */
bool pv_input_is_rereadable(const PvInput *input);

typedef struct PvSource PvSource;

/* Opening a device can take seconds; it gives up early once `cancel`, if given, is raised. */
PvSource *pv_source_open(const PvInput *input, const PvWakeup *cancel, GError **error);
void pv_source_close(PvSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSource, pv_source_close)

/* Its `remark` and `volume` may change as late as the end of the stream. */
const PvStreamInfo *pv_source_info(const PvSource *source);

typedef enum {
    PV_READ_OK,
    PV_READ_END,
    PV_READ_FAILED,
} PvReadStatus;

/* The block is valid until the next read. A live source waits for at most a few tens of
 * milliseconds. A stream that ends without a single frame has failed. */
PvReadStatus pv_source_read(PvSource *source, PvBlock *block, GError **error);

/* In the file or on the tape, of the next frame to be read. */
double pv_source_position_s(const PvSource *source);

/* What a paced file or tape plays. */
typedef struct {
    double start_s; /* where a loop returns to */
    double end_s;   /* may be infinite */
    bool loop;
    double jump_s; /* where to go now, or NaN to carry on */
} PvCue;

/* Other sources ignore it. */
void pv_source_cue(PvSource *source, PvCue cue);

/* The last minute of a live stream, in memory. One thread writes it and any may read it, each at
 * its own pace. Frames are numbered from the start of the stream, lost ones included. */
#pragma once

#include "audio/stream.h"

#define PV_TAPE_S 60.0
/* Many channels at a high rate get less than the minute. Stereo at 192 kHz fits. */
#define PV_TAPE_BYTES_MAX (128.0 * 1024 * 1024)

typedef struct PvTape PvTape;

PvTape *pv_tape_new(const PvStreamInfo *info);
/* For a recording of a known length, which may be over the minute. */
PvTape *pv_tape_new_holding(const PvStreamInfo *info, size_t frames);
PvTape *pv_tape_ref(PvTape *tape);
void pv_tape_unref(PvTape *tape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTape, pv_tape_unref)

/* What it holds now, as an ended tape whose frames count from 0. It takes no time: the writer
 * moves the samples over as it goes on. */
PvTape *pv_tape_copy(PvTape *tape);

/* Samples are kept in single precision, which is what devices deliver. */
void pv_tape_write(PvTape *tape, const PvBlock *block);
void pv_tape_end(PvTape *tape);

const PvStreamInfo *pv_tape_info(const PvTape *tape);

typedef struct {
    uint64_t first;
    uint64_t end;
    bool ended;
} PvTapeExtent;

/* Takes no lock. */
PvTapeExtent pv_tape_extent(PvTape *tape);

/* Fills in up to the block's `frames` from `position` on, after any that were lost or are no longer
 * held. It waits a moment if there are none yet. False at the end of an ended tape.
 * `samples` and `volume` are the room for what the block points to. */
bool pv_tape_read(PvTape *tape, uint64_t position, double *samples, PvVolume *volume,
                  PvBlock *block);

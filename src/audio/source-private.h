/* For the kinds of source. Each embeds PvSource as its first member. */
#pragma once

#include "audio/source.h"

typedef struct {
    /* Writes up to the block's `frames`, and sets that, `lost_frames` and any `volume`. */
    PvReadStatus (*read)(PvSource *source, double *samples, PvBlock *block, GError **error);
    /* Optional. False if the source cannot go to that frame exactly. */
    bool (*seek)(PvSource *source, uint64_t frame);
    /* Releases what the kind holds, but not the source itself. */
    void (*close)(PvSource *source);
} PvSourceClass;

struct PvSource {
    const PvSourceClass *class;
    PvStreamInfo info; /* filled in by the kind, with its whole length in `expected_frames` */
    double *samples;
    uint64_t position; /* in frames, lost ones included */
    uint64_t end_frame;
};

PvSource *pv_device_source_open(const PvInput *input, const PvWakeup *cancel, GError **error);
PvSource *pv_file_source_open(const PvInput *input, GError **error);
PvSource *pv_demo_source_open(const PvInput *input, GError **error);
PvSource *pv_tape_source_open(PvTape *tape);
/* Takes `inner`, of which only the kind's own part has been opened. */
PvSource *pv_paced_source_open(PvSource *inner);

uint64_t pv_source_frames_in(const PvSource *source, double seconds);

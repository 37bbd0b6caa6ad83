/* A device, a file or a demo signal, read block by block. One thread at a time may use it. */
#pragma once

#include "audio/stream.h"
#include "base/wakeup.h"

/* What to open. It borrows `name`. */
typedef struct {
    PvSourceKind kind;
    const char *name;      /* a path or "-"; a device's name or "default"; a demo's name */
    double sample_rate_hz; /* for a device or a demo; 0 for its own */
    double start_s;
    double duration_s; /* 0 for all there is */
    bool paced;        /* a demo or a file plays in real time, without end */
} PvInput;

/* Does it arrive in real time? */
static inline bool pv_input_is_live(const PvInput *input)
{
    return input->kind == PV_SOURCE_DEVICE || input->paced;
}

/* False for a device or a pipe, which give other samples each time. */
bool pv_input_is_rereadable(const PvInput *input);

typedef struct PvSource PvSource;

/* Opening a device can take seconds; it gives up early once `cancel`, if given, is raised. */
PvSource *pv_source_open(const PvInput *input, const PvWakeup *cancel, GError **error);
void pv_source_close(PvSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSource, pv_source_close)

/* Its `warning` may be set as late as the end of the stream. */
const PvStreamInfo *pv_source_info(const PvSource *source);

typedef enum {
    PV_READ_OK,
    PV_READ_END,
    PV_READ_FAILED,
} PvReadStatus;

/* The block is valid until the next read. A live source waits for at most a few tens of
 * milliseconds. A stream that ends without a single frame has failed. */
PvReadStatus pv_source_read(PvSource *source, PvBlock *block, GError **error);

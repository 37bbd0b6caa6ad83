/* The helper's end of the ring: takes blocks as they arrive, and passes on what is fit to measure.
 */
#pragma once

#include "audio/device.h"
#include "audio/lag.h"
#include "audio/ring.h"
#include "audio/stream.h"

/* What a sound server keeps for a client that is late. */
#define PV_SERVER_BUFFER_BYTES (4U * 1024 * 1024)

typedef struct {
    PvRing *ring;
    unsigned channels;
    unsigned order[PV_CHANNELS_MAX]; /* where each of the device's channels arrives */
    bool through_server;
    PvLag lag;
    size_t patience_frames; /* how many more zeros may be left out at the start */
    size_t settling_frames; /* and how much of what follows them */
    bool had_zeros;
} PvIntake;

/* Makes the ring. The channels are taken to arrive in order. */
bool pv_intake_init(PvIntake *intake, const PvDevice *device, GError **error);

/* `samples` is NULL for frames that are known to be spoilt. No locks, no allocation, no logging. */
void pv_intake_take(PvIntake *intake, const float *samples, size_t frames);

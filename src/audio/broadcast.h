/* Plays generators on the default output, at the device's own pace, from a thread of its own.
 * One other thread controls it, and only closing it waits. */
#pragma once

#include "audio/generator.h"

/* From pv_broadcast_play() until the sound has left the output, at most. */
#define PV_BROADCAST_LATENCY_S 0.6

typedef struct PvBroadcast PvBroadcast;

PvBroadcast *pv_broadcast_open(double sample_rate_hz);

/* Waits for the sound to fade. */
void pv_broadcast_close(PvBroadcast *broadcast);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvBroadcast, pv_broadcast_close)

/* Takes `generator`, which begins once the device does and the last one has faded. NULL only stops
 * that one. */
void pv_broadcast_play(PvBroadcast *broadcast, PvGenerator *generator);

typedef enum {
    PV_BROADCAST_STARTING,
    PV_BROADCAST_IDLE,
    PV_BROADCAST_PLAYING,
    PV_BROADCAST_FAILED, /* sets `error` */
} PvBroadcastState;

PvBroadcastState pv_broadcast_state(PvBroadcast *broadcast, GError **error);

/* Fails if it has failed, or if the sound has had a gap since it was last told what to play. */
bool pv_broadcast_check(PvBroadcast *broadcast, GError **error);

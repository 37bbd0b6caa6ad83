/* Plays generators on the default output, at the device's own pace, from a thread of its own.
 * One other thread controls it, and only closing it waits. */
#pragma once

#include "audio/generator.h"

/* From pv_signal_player_play() until the sound has left the output, at most. */
#define PV_SIGNAL_PLAYER_LATENCY_S 0.6

typedef struct PvSignalPlayer PvSignalPlayer;

PvSignalPlayer *pv_signal_player_open(double sample_rate_hz);

/* Waits for the sound to fade. */
void pv_signal_player_close(PvSignalPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSignalPlayer, pv_signal_player_close)

/* Takes `generator`, which begins once the device does and the last one has faded. NULL only stops
 * that one. */
void pv_signal_player_play(PvSignalPlayer *player, PvGenerator *generator);

typedef enum {
    PV_SIGNAL_PLAYER_STARTING,
    PV_SIGNAL_PLAYER_IDLE,
    PV_SIGNAL_PLAYER_PLAYING,
    PV_SIGNAL_PLAYER_FAILED, /* sets `error` */
} PvSignalPlayerState;

PvSignalPlayerState pv_signal_player_state(PvSignalPlayer *player, GError **error);

/* Fails if it has failed, or if the sound has had a gap since it was last told what to play. */
bool pv_signal_player_check(PvSignalPlayer *player, GError **error);

/* Plays the mixer's sound for as long as the user listens, and holds no output device otherwise. */
#pragma once

#include "audio/stream.h"
#include "measurements/listening/mixer.h"

typedef struct PvMixPlayer PvMixPlayer;

/* `controls` must outlive it. For playback it waits for the output, so that the start is heard. */
PvMixPlayer *pv_mix_player_new(PvControls *controls, const PvStreamInfo *info);
void pv_mix_player_free(PvMixPlayer *mix_player);

/* Never allocates. */
void pv_mix_player_push(PvMixPlayer *mix_player, const PvHeard *heard);

/* The next sound does not continue the last, and must not click. */
void pv_mix_player_splice(PvMixPlayer *mix_player);

/* Opens or closes the output as needed. Returns why it cannot play, borrowed, or NULL. */
const GError *pv_mix_player_tend(PvMixPlayer *mix_player);

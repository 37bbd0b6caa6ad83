/* Plays mono sound on the default output, through the audio helper. One thread at a time may use
 * it. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>
#include <stdbool.h>

typedef struct PvPlayer PvPlayer;

/* Does not wait for the device. If that fails, pv_player_check() tells. */
PvPlayer *pv_player_open(double sample_rate_hz, GError **error);

/* Waits a fifth of a second for the sound to fade. */
void pv_player_close(PvPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPlayer, pv_player_close)

/* In real time. Never blocks or allocates. */
void pv_player_write(PvPlayer *player, PvSamples samples);

bool pv_player_check(PvPlayer *player, GError **error);

/* Plays generators for one part of the window. It holds the output only while it is in use.
 *
 * Signals:
 *   "changed"  its state has changed */
#pragma once

#include "audio/signal-player.h"

#include <glib-object.h>

#define PV_TYPE_LAZY_PLAYER (pv_lazy_player_get_type())
G_DECLARE_FINAL_TYPE(PvLazyPlayer, pv_lazy_player, PV, LAZY_PLAYER, GObject)

/* Opens the output at that rate if need be, and takes the generator, which follows the last one
 * after a fade. */
void pv_lazy_player_play(PvLazyPlayer *self, PvGenerator *generator, double sample_rate_hz);

/* Fades out, and lets the output go. */
void pv_lazy_player_stop(PvLazyPlayer *self);

/* Idle too while it holds no output. After a failure it has let that go, and sets `error`. */
PvSignalPlayerState pv_lazy_player_state(PvLazyPlayer *self, GError **error);

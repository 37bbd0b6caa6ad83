/* Plays generators for one part of the window. It holds the output only while it is in use.
 *
 * Signals:
 *   "changed"  its state has changed */
#pragma once

#include "audio/broadcast.h"

#include <glib-object.h>

#define PV_TYPE_SPEAKER (pv_speaker_get_type())
G_DECLARE_FINAL_TYPE(PvSpeaker, pv_speaker, PV, SPEAKER, GObject)

/* Opens the output, if it is not open at that rate. */
void pv_speaker_wake(PvSpeaker *self, double sample_rate_hz);

/* Wakes it, and takes the generator, which follows the last one after a fade. */
void pv_speaker_play(PvSpeaker *self, PvGenerator *generator, double sample_rate_hz);

/* Fades out, and lets the output go. */
void pv_speaker_stop(PvSpeaker *self);

/* Idle too while it holds no output. After a failure it has let that go, and sets `error`. */
PvBroadcastState pv_speaker_state(PvSpeaker *self, GError **error);

/* As pv_broadcast_check(). */
bool pv_speaker_check(PvSpeaker *self, GError **error);

/* Plays the mixer's sound for as long as the user listens, and holds no output device otherwise. */
#pragma once

#include "audio/stream.h"
#include "engine/mixer.h"

typedef struct PvListener PvListener;

/* `controls` must outlive it. For playback it waits for the output, so that the start is heard. */
PvListener *pv_listener_new(PvControls *controls, const PvStreamInfo *info);
void pv_listener_free(PvListener *listener);

/* Never allocates. */
void pv_listener_push(PvListener *listener, const PvHeard *heard);

/* The next sound does not continue the last, and must not click. */
void pv_listener_splice(PvListener *listener);

/* Opens or closes the output as needed. Returns why it cannot play, borrowed, or NULL. */
const GError *pv_listener_tend(PvListener *listener);

/* Plays the mixer's sound for as long as the user listens, and holds no output device otherwise. */
#pragma once

#include "audio/stream.h"
#include "engine/controls.h"

typedef struct PvListener PvListener;

/* `controls` must outlive it. For playback it waits for the output, so that the start is heard. */
PvListener *pv_listener_new(PvControls *controls, const PvStreamInfo *info);
void pv_listener_free(PvListener *listener);

/* Finite and aligned. */
typedef struct {
    const double *input;
    const double *filtered;
    const double *other; /* heard beside the input: a stereo file's other channel, or the same */
    bool input_is_right;
    size_t count;
} PvHeard;

/* Never allocates. */
void pv_listener_push(PvListener *listener, PvHeard heard);

/* The next sound does not continue the last, and must not click. */
void pv_listener_splice(PvListener *listener);

/* Opens or closes the output as needed. Returns why it cannot play, borrowed, or NULL. */
const GError *pv_listener_tend(PvListener *listener);

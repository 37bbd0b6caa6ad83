/* Takes mono or stereo sound from a ring at the sound card's pace, which is never quite the
 * producer's. It keeps a small reserve. When that runs dry or grows too large it fades out, finds
 * its place again and fades in, so that there is a gap but never a click. Safe in an audio
 * callback. */
#pragma once

#include "audio/ring.h"

#include <stdbool.h>

typedef struct {
    PvRing *ring;
    size_t reserve_frames;
    size_t fade_frames;
    size_t level; /* the gain, in steps of 1/fade_frames */
    bool playing;
} PvPlayerBuffer;

PvPlayerBuffer pv_player_buffer_make(PvRing *ring, double sample_rate_hz);

/* Writes one or two `channels`, held within full scale. */
void pv_player_buffer_render(PvPlayerBuffer *buffer, float *out, size_t frames, unsigned channels);

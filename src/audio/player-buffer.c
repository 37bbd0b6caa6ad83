#include "audio/player-buffer.h"

#define RESERVE_S 0.08
#define FADE_S 0.005
#define MOST_RESERVES 4

PvPlayerBuffer pv_player_buffer_make(PvRing *ring, double sample_rate_hz)
{
    return (PvPlayerBuffer){.ring = ring,
                            .reserve_frames = (size_t)(RESERVE_S * sample_rate_hz) + 2,
                            .fade_frames = (size_t)(FADE_S * sample_rate_hz) + 1};
}

typedef struct {
    double samples[2];
} Frame;

static Frame take(PvRing *ring)
{
    Frame frame = {{0, 0}};
    pv_ring_read(ring, frame.samples, 1);
    frame.samples[1] = frame.samples[pv_ring_channels(ring) - 1];
    return frame;
}

static Frame next_frame(PvPlayerBuffer *buffer)
{
    size_t waiting = pv_ring_waiting(buffer->ring);
    if (!buffer->playing && buffer->level == 0) {
        if (waiting < buffer->reserve_frames) {
            /* The end of an old sound is dropped only once a loss has shut the ring behind it. */
            while (pv_ring_has_loss(buffer->ring))
                take(buffer->ring);
            return (Frame){{0, 0}};
        }
        for (; waiting > buffer->reserve_frames; waiting--)
            take(buffer->ring);
        buffer->playing = true;
    }

    if (waiting <= buffer->fade_frames || waiting > MOST_RESERVES * buffer->reserve_frames)
        buffer->playing = false;
    if (buffer->playing)
        buffer->level = MIN(buffer->level + 1, buffer->fade_frames);
    else if (buffer->level > 0)
        buffer->level--;

    /* A smooth step, which has no corner at either end. */
    const double t = (double)buffer->level / (double)buffer->fade_frames;
    const double gain = t * t * (3 - 2 * t);
    const Frame frame = take(buffer->ring);
    return (Frame){{gain * frame.samples[0], gain * frame.samples[1]}};
}

void pv_player_buffer_render(PvPlayerBuffer *buffer, float *out, size_t frames, unsigned channels)
{
    for (size_t j = 0; j < frames; j++) {
        Frame frame = next_frame(buffer);
        if (channels == 1)
            frame.samples[0] = (frame.samples[0] + frame.samples[1]) / 2;
        for (size_t c = 0; c < channels; c++)
            out[j * channels + c] = (float)CLAMP(frame.samples[c], -1, 1);
    }
}

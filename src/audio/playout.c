#include "audio/playout.h"

#define RESERVE_S 0.08
#define FADE_S 0.005
#define MOST_RESERVES 4

PvPlayout pv_playout_make(PvRing *ring, double sample_rate_hz)
{
    return (PvPlayout){.ring = ring,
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

static Frame next_frame(PvPlayout *playout)
{
    size_t waiting = pv_ring_waiting(playout->ring);
    if (!playout->playing && playout->level == 0) {
        if (waiting < playout->reserve_frames) {
            /* The end of an old sound is dropped only once a loss has shut the ring behind it. */
            while (pv_ring_has_loss(playout->ring))
                take(playout->ring);
            return (Frame){{0, 0}};
        }
        for (; waiting > playout->reserve_frames; waiting--)
            take(playout->ring);
        playout->playing = true;
    }

    if (waiting <= playout->fade_frames || waiting > MOST_RESERVES * playout->reserve_frames)
        playout->playing = false;
    if (playout->playing)
        playout->level = MIN(playout->level + 1, playout->fade_frames);
    else if (playout->level > 0)
        playout->level--;

    /* A smooth step, which has no corner at either end. */
    const double t = (double)playout->level / (double)playout->fade_frames;
    const double gain = t * t * (3 - 2 * t);
    const Frame frame = take(playout->ring);
    return (Frame){{gain * frame.samples[0], gain * frame.samples[1]}};
}

void pv_playout_render(PvPlayout *playout, float *out, size_t frames, unsigned channels)
{
    for (size_t j = 0; j < frames; j++) {
        Frame frame = next_frame(playout);
        if (channels == 1)
            frame.samples[0] = (frame.samples[0] + frame.samples[1]) / 2;
        for (size_t c = 0; c < channels; c++)
            out[j * channels + c] = (float)CLAMP(frame.samples[c], -1, 1);
    }
}

/* One channel of a block as unbroken sound, for analyses that must keep time: lost frames and
 * invalid samples are silence.
 *
 *     PvSound sound = pv_sound_begin(block, channel);
 *     for (PvSamples samples; pv_sound_next(&sound, &samples);)
 *         use(samples);
 */
#pragma once

#include "audio/stream.h"
#include "dsp/samples.h"

typedef struct {
    uint64_t lost_frames;
    size_t frames;
    double values[PV_BLOCK_FRAMES_MAX]; /* as they came, until pv_sound_next() has given them */
} PvSound;

PvSound pv_sound_begin(const PvBlock *block, unsigned channel);

/* Gives at most PV_BLOCK_FRAMES_MAX at a time. */
bool pv_sound_next(PvSound *sound, PvSamples *samples);

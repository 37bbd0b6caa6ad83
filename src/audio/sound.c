#include "audio/sound.h"

#include "base/vector.h"

#include <string.h>

PvSound pv_sound_begin(const PvBlock *block, unsigned channel)
{
    PvSound sound;
    sound.lost_frames = block->lost_frames;
    sound.frames = block->frames;
    const double *values = pv_block_channel(block, channel, sound.values);
    if (values != sound.values && block->frames > 0)
        memcpy(sound.values, values, block->frames * sizeof *values);
    return sound;
}

PV_VECTORISED bool pv_sound_next(PvSound *sound, PvSamples *samples)
{
    static const double silence[PV_BLOCK_FRAMES_MAX];
    if (sound->lost_frames > 0) {
        *samples = (PvSamples){silence, MIN(sound->lost_frames, PV_BLOCK_FRAMES_MAX)};
        sound->lost_frames -= samples->count;
        return true;
    }

    for (size_t j = 0; j < sound->frames; j++)
        sound->values[j] = pv_sound_sample(sound->values[j]);
    *samples = (PvSamples){sound->values, sound->frames};
    sound->frames = 0;
    return samples->count > 0;
}

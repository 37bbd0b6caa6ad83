#include "engine/splitter.h"

#include "dsp/samples.h"

typedef struct {
    uint64_t block_number; /* that `taken` is of */
    PvChannelBlock taken;
    double raw[PV_BLOCK_FRAMES_MAX];
    double sound[PV_BLOCK_FRAMES_MAX];
} Channel;

struct PvSplitter {
    double clip_level;
    const PvBlock *block;
    uint64_t block_number;
    Channel channels[];
};

PvSplitter *pv_splitter_new(const PvStreamInfo *stream)
{
    PvSplitter *splitter = g_malloc0(sizeof *splitter + stream->channels * sizeof(Channel));
    splitter->clip_level = stream->clip_level;
    return splitter;
}

void pv_splitter_free(PvSplitter *splitter)
{
    g_free(splitter);
}

void pv_splitter_set_block(PvSplitter *splitter, const PvBlock *block)
{
    splitter->block = block;
    splitter->block_number++;
}

const PvBlock *pv_splitter_block(const PvSplitter *splitter)
{
    return splitter->block;
}

PvChannelBlock pv_splitter_channel(PvSplitter *splitter, unsigned channel)
{
    const PvBlock *block = splitter->block;
    Channel *at = &splitter->channels[channel];
    if (at->block_number == splitter->block_number)
        return at->taken;

    const double *raw = pv_block_channel(block, channel, at->raw);
    PvChannelBlock taken = {.raw = raw,
                            .sound = raw,
                            .clip_level = splitter->clip_level * pv_block_ceiling(block, channel)};
    pv_health_check(&taken.health, raw, block->frames, taken.clip_level);
    if (taken.health.clipped + taken.health.non_finite > 0) {
        for (size_t j = 0; j < block->frames; j++)
            at->sound[j] = pv_sound_sample(raw[j]);
        taken.sound = at->sound;
    }
    at->block_number = splitter->block_number;
    return at->taken = taken;
}

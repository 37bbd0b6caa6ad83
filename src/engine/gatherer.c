#include "engine/gatherer.h"

#include <string.h>

static uint64_t frames_so_far(const PvAnalyzer *analyzer)
{
    return analyzer->input.frames + analyzer->input.dropped_frames;
}

void pv_gatherer_start(PvAnalyzer *analyzer, size_t capacity)
{
    PvGatherer *self = (PvGatherer *)analyzer;
    self->capacity = capacity;
    self->samples = g_new0(double, (capacity * analyzer->input.channels.count));
}

void pv_gatherer_stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((PvGatherer *)analyzer)->samples, g_free);
}

void pv_gatherer_push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    const PvGatherer *self = (PvGatherer *)analyzer;
    const uint64_t first = frames_so_far(analyzer) + block->lost_frames;
    for (unsigned i = 0; i < analyzer->input.channels.count; i++)
        if (first + block->frames <= self->capacity)
            memcpy(self->samples + i * self->capacity + first, channels[i].sound,
                   block->frames * sizeof(double));
}

uint64_t pv_gatherer_revision(const PvAnalyzer *analyzer)
{
    return analyzer->input.finished;
}

bool pv_gatherer_overflowed(const PvAnalyzer *analyzer)
{
    return frames_so_far(analyzer) > ((const PvGatherer *)analyzer)->capacity;
}

PvSamples pv_gatherer_samples(const PvAnalyzer *analyzer, unsigned place)
{
    const PvGatherer *self = (const PvGatherer *)analyzer;
    return (PvSamples){self->samples + place * self->capacity, frames_so_far(analyzer)};
}

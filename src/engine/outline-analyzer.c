#include "engine/outline-analyzer.h"

#include "dsp/samples.h"

typedef struct {
    PvAnalyzer base;
    uint64_t position;
    PvOutlineResult outline;
} OutlineAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    OutlineAnalyzer *self = (OutlineAnalyzer *)analyzer;
    self->position = 0;
    self->outline = (PvOutlineResult){.part_frames = info->expected_frames / PV_OUTLINE_PARTS + 1};
    return true;
}

/* For a stream that did not know its length. */
static void merge_pairs(PvOutlineResult *outline)
{
    for (size_t i = 0; i < PV_OUTLINE_PARTS; i++)
        outline->peaks[i] =
            2 * i < PV_OUTLINE_PARTS ? fmaxf(outline->peaks[2 * i], outline->peaks[2 * i + 1]) : 0;
    outline->part_frames *= 2;
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    OutlineAnalyzer *self = (OutlineAnalyzer *)analyzer;
    PvOutlineResult *outline = &self->outline;
    self->position += block->lost_frames;
    while (self->position + block->frames > outline->part_frames * PV_OUTLINE_PARTS)
        merge_pairs(outline);

    for (size_t done = 0, count = 0; done < block->frames; done += count) {
        float *peak = &outline->peaks[self->position / outline->part_frames];
        count =
            MIN(block->frames - done, outline->part_frames - self->position % outline->part_frames);
        double highest = (double)*peak;
        for (size_t i = done * block->channels; i < (done + count) * block->channels; i++)
            highest = MAX(highest, fabs(pv_sound_sample(block->samples[i])));
        *peak = (float)highest;
        self->position += count;
    }
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const OutlineAnalyzer *)analyzer)->position;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const PvOutlineResult *outline = &((OutlineAnalyzer *)analyzer)->outline;
    PvOutlineResult *out = pv_result_new(analyzer, sizeof *out);
    out->part_frames = outline->part_frames;
    memcpy(out->peaks, outline->peaks, sizeof out->peaks);
    return &out->base;
}

static const PvAnalyzerClass class = {
    .start = start,
    .push = push,
    .revision = revision,
    .result = result,
};

PvAnalyzer *pv_outline_analyzer_new(void)
{
    OutlineAnalyzer *self = pv_analyzer_new(&class, sizeof *self, (PvChannels){0});
    return &self->base;
}

const PvOutlineResult *pv_outline_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvOutlineResult *)result;
}

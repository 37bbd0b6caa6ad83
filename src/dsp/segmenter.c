#include "dsp/segmenter.h"

#include <string.h>

struct PvSegmenter {
    size_t size;
    size_t hop;
    size_t filled;
    double *samples;
};

PvSegmenter *pv_segmenter_new(size_t size, size_t hop)
{
    g_assert(hop >= 1 && hop <= size);
    PvSegmenter *segmenter = g_new(PvSegmenter, 1);
    *segmenter = (PvSegmenter){.size = size, .hop = hop, .samples = g_new0(double, size)};
    return segmenter;
}

void pv_segmenter_free(PvSegmenter *segmenter)
{
    g_free(segmenter->samples);
    g_free(segmenter);
}

bool pv_segmenter_next(PvSegmenter *segmenter, const double **samples, size_t *count)
{
    if (*count == 0)
        return false;

    if (segmenter->filled == segmenter->size) {
        segmenter->filled -= segmenter->hop;
        memmove(segmenter->samples, segmenter->samples + segmenter->hop,
                segmenter->filled * sizeof(double));
    }

    const size_t taken = MIN(*count, segmenter->size - segmenter->filled);
    memcpy(segmenter->samples + segmenter->filled, *samples, taken * sizeof(double));
    segmenter->filled += taken;
    *samples += taken;
    *count -= taken;
    return segmenter->filled == segmenter->size;
}

const double *pv_segmenter_samples(const PvSegmenter *segmenter)
{
    return segmenter->samples;
}

size_t pv_segmenter_filled(const PvSegmenter *segmenter)
{
    return segmenter->filled;
}

void pv_segmenter_restart(PvSegmenter *segmenter)
{
    segmenter->filled = 0;
}

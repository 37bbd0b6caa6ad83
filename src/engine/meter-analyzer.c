#include "engine/meter-analyzer.h"

#include <math.h>

#define UPDATES_PER_S 60
/* The needle rests at −200 dB, well clear of the denormal numbers. */
#define REST 1e-10

typedef struct {
    double peak;
    uint64_t clipping_until; /* a frame number */
} Needle;

typedef struct {
    PvAnalyzer base;
    PvChannels wanted;

    PvChannels channels;
    double clip_level;
    double fall; /* per frame */
    uint64_t hold_frames;
    uint64_t update_frames;
    uint64_t frames;
    Needle needles[PV_OVERLAY_MAX];
} MeterAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    *self = (MeterAnalyzer){
        .base = self->base,
        .wanted = self->wanted,
        .clip_level = info->clip_level,
        .fall = pow(10, -PV_METER_FALL_DB_PER_S / 20 / info->sample_rate_hz),
        .hold_frames = (uint64_t)(PV_METER_CLIP_HOLD_S * info->sample_rate_hz),
        .update_frames = (uint64_t)ceil(info->sample_rate_hz / UPDATES_PER_S),
    };
    return pv_channels_resolve(self->wanted, info, &self->channels, error);
}

static void stop(PvAnalyzer *analyzer)
{
}

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    for (unsigned i = 0; i < self->channels.count; i++) {
        Needle needle = self->needles[i];
        const double clip_level =
            self->clip_level * pv_block_ceiling(block, self->channels.index[i]);
        for (size_t j = 0; j < block->frames; j++) {
            const double size = fabs(block->samples[j * block->channels + self->channels.index[i]]);
            needle.peak = MAX(needle.peak * self->fall, REST);
            if (size > needle.peak && isfinite(size))
                needle.peak = size;
            if (size >= clip_level)
                needle.clipping_until = self->frames + j + self->hold_frames;
        }
        self->needles[i] = needle;
    }
    self->frames += block->frames;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const MeterAnalyzer *self = (const MeterAnalyzer *)analyzer;
    return self->frames / self->update_frames;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    PvMeterResult *out = g_new0(PvMeterResult, 1);
    out->count = self->channels.count;
    for (unsigned i = 0; i < out->count; i++) {
        out->peak_dbfs[i] = 20 * log10(self->needles[i].peak);
        out->clipping[i] = self->frames < self->needles[i].clipping_until;
    }
    return &out->base;
}

const PvAnalyzerClass pv_meter_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .patience = 1,
};

PvAnalyzer *pv_meter_analyzer_new(PvChannels channels)
{
    MeterAnalyzer *self = g_new0(MeterAnalyzer, 1);
    self->base.class = &pv_meter_analyzer_class;
    self->wanted = channels;
    return &self->base;
}

const PvMeterResult *pv_meter_result(const PvResult *result)
{
    g_assert(!result || result->class == &pv_meter_analyzer_class);
    return (const PvMeterResult *)result;
}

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

    double fall; /* per frame */
    uint64_t hold_frames;
    uint64_t update_frames;
    Needle needles[PV_OVERLAY_MAX];
} MeterAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    *self = (MeterAnalyzer){
        .base = self->base,

        .fall = pow(10, -PV_METER_FALL_DB_PER_S / 20 / info->sample_rate_hz),
        .hold_frames = (uint64_t)(PV_METER_CLIP_HOLD_S * info->sample_rate_hz),
        .update_frames = (uint64_t)ceil(info->sample_rate_hz / UPDATES_PER_S),
    };
    return true;
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    for (unsigned i = 0; i < analyzer->input.channels.count; i++) {
        Needle needle = self->needles[i];
        for (size_t j = 0; j < block->frames; j++) {
            const double size = fabs(channels[i].raw[j]);
            needle.peak = MAX(needle.peak * self->fall, REST);
            if (size > needle.peak && isfinite(size))
                needle.peak = size;
            if (size >= channels[i].clip_level)
                needle.clipping_until = analyzer->input.frames + j + self->hold_frames;
        }
        self->needles[i] = needle;
    }
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const MeterAnalyzer *self = (const MeterAnalyzer *)analyzer;
    return analyzer->input.frames / self->update_frames;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const MeterAnalyzer *self = (MeterAnalyzer *)analyzer;
    PvMeterResult *out = pv_result_new(analyzer, sizeof *out);
    for (unsigned i = 0; i < out->base.channels.count; i++) {
        out->peak_dbfs[i] = 20 * log10(self->needles[i].peak);
        out->clipping[i] = analyzer->input.frames < self->needles[i].clipping_until;
    }
    return &out->base;
}

static const PvAnalyzerClass class = {
    .start = start,
    .push = push,
    .revision = revision,
    .result = result,
    .patience = 1,
};

PvAnalyzer *pv_meter_analyzer_new(PvChannels channels)
{
    MeterAnalyzer *self = pv_analyzer_new(&class, sizeof *self, channels);
    return &self->base;
}

const PvMeterResult *pv_meter_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvMeterResult *)result;
}

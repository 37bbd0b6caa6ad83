#include "measurements/correlate/analyzer.h"

#include "audio/clip.h"
#include "base/error.h"
#include "dsp/convolver.h"
#include "engine/gatherer.h"
#include "engine/input-remarks.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    PvGatherer base;
    PvCorrelationSettings settings;
    char *second_path;
    PvClip *second; /* while it runs, if that is a file */
    unsigned second_channel;
} CorrelationAnalyzer;

static bool fail_too_long(const PvStreamInfo *stream, GError **error)
{
    return pv_fail(error, PV_ERROR_INPUT,
                   _("“%s” is too long to hold in memory. The limit is %.0f s"), stream->title,
                   floor((double)PV_CLIP_SAMPLES_MAX / stream->sample_rate_hz));
}

static bool read_second(CorrelationAnalyzer *self, const PvStreamInfo *stream, GError **error)
{
    self->second = pv_clip_read_file(self->second_path, stream, error);
    if (self->second && self->second->info.channels == 1 && self->settings.second_channel == 0)
        self->second_channel = 0;
    PvChannels used;
    return self->second &&
           pv_channels_resolve((PvChannels){.count = 1, .index = {self->second_channel}},
                               &self->second->info, &used, error);
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    CorrelationAnalyzer *self = (CorrelationAnalyzer *)analyzer;
    if (info->expected_frames > PV_CLIP_SAMPLES_MAX)
        return fail_too_long(info, error);
    pv_gatherer_start(analyzer, PV_CLIP_SAMPLES_MAX);
    self->second_channel = self->settings.second_channel > 0 ? self->settings.second_channel - 1
                                                             : analyzer->input.channels.index[0];
    return !self->second_path || read_second(self, info, error);
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((CorrelationAnalyzer *)analyzer)->second, pv_clip_unref);
    pv_gatherer_stop(analyzer);
}

static void correlate(PvCorrelationResult *out, PvSamples a, PvSamples b, size_t max_lag)
{
    const size_t before = MIN(b.count - 1, max_lag);
    const double most = sqrt(pv_samples_energy(a) * pv_samples_energy(b));
    out->all = pv_correlate(a, b);
    out->values =
        (PvSamples){out->all + (b.count - 1 - before), before + 1 + MIN(a.count - 1, max_lag)};

    /* By magnitude, so that a copy of opposite polarity is found too. */
    const double *values = out->values.values;
    size_t peak = before;
    for (size_t i = 0; i < out->values.count; i++)
        peak = fabs(values[i]) > fabs(values[peak]) ? i : peak;
    out->first_lag = 0 - (double)before;
    out->peak_lag = most > 0 ? (double)peak - (double)before : (double)NAN;
    out->coefficient = values[peak] / most;
}

static void add_remarks(PvRemarks *remarks, const PvClip *clip, unsigned channel)
{
    const PvSamples samples = pv_clip_channel(clip, channel);
    PvHealth health = {.non_finite = clip->non_finite};
    pv_health_check(&health, samples.values, samples.count, clip->info.clip_level);
    g_auto(PvRemarks) own = {0};
    pv_remarks_add_input(&own, &clip->info, clip->dropped_frames, health);
    for (const PvRemark *remark = own.items; remark < own.items + own.count; remark++)
        pv_remarks_add(remarks, remark->kind, _("The second signal: %s"), remark->cause);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const CorrelationAnalyzer *self = (CorrelationAnalyzer *)analyzer;
    const PvSamples first = pv_gatherer_samples(analyzer, 0);
    if (first.count == 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
        return NULL;
    }
    if (pv_gatherer_overflowed(analyzer)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("it is too long to hold in memory"));
        return NULL;
    }

    const PvSamples second =
        self->second ? pv_clip_channel(self->second, self->second_channel)
                     : pv_gatherer_samples(analyzer, analyzer->input.channels.count - 1);
    PvCorrelationResult *out = pv_result_new(analyzer, sizeof *out);
    out->base.channels.count = 1;
    out->second = pv_stream_info_copy(self->second ? &self->second->info : analyzer->input.stream);
    out->second_channel = self->second_channel;
    if (self->second)
        add_remarks(&out->base.remarks, self->second, self->second_channel);
    correlate(out, first, second, self->settings.max_lag);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    pv_stream_info_clear(&((PvCorrelationResult *)result)->second);
    g_free(((PvCorrelationResult *)result)->all);
}

static void clear(PvAnalyzer *analyzer)
{
    g_free(((CorrelationAnalyzer *)analyzer)->second_path);
}

PvAnalyzer *pv_correlation_analyzer_new(PvChannels channels, PvCorrelationSettings settings)
{
    static const PvAnalyzerClass class = {
        .start = start,
        .stop = stop,
        .push = pv_gatherer_push,
        .revision = pv_gatherer_revision,
        .result = result,
        .clear_result = clear_result,
        .clear = clear,
    };
    if (!settings.second_path && settings.second_channel > 0)
        channels.index[channels.count++] = settings.second_channel - 1;
    CorrelationAnalyzer *self = pv_analyzer_new(&class, sizeof *self, channels);
    self->settings = settings;
    self->second_path = g_strdup(settings.second_path);
    return &self->base.base;
}

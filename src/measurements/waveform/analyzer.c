#include "measurements/waveform/analyzer.h"

#include "dsp/welch.h"

typedef struct {
    PvAnalyzer base;
    PvLiveFilter *filter;
    PvWelchSettings welch_settings;
    bool started;   /* the filter */
    PvWelch *welch; /* NULL while the filter is off */
} WaveformAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    self->started = pv_live_filter_start(self->filter, info, error);
    if (!self->started || !pv_live_filter_is_on(self->filter))
        return self->started;
    self->welch = pv_welch_new(&self->welch_settings, info->sample_rate_hz, error);
    return self->welch != NULL;
}

static void stop(PvAnalyzer *analyzer)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    if (self->started)
        pv_live_filter_stop(self->filter);
    self->started = false;
    g_clear_pointer(&self->welch, pv_welch_free);
}

static void inherit(PvAnalyzer *analyzer, PvAnalyzer *old)
{
    pv_live_filter_inherit(((WaveformAnalyzer *)analyzer)->filter,
                           ((WaveformAnalyzer *)old)->filter);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    const PvFilteredBlock *out = pv_live_filter_push(self->filter, &analyzer->input, block);
    if (!self->welch)
        return;
    if (block->lost_frames > 0)
        pv_welch_interrupt(self->welch);
    pv_welch_push(self->welch, out->sides[0].filtered + out->early, block->frames - out->early);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_live_filter_revision(((const WaveformAnalyzer *)analyzer)->filter);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    const PvFilterHistory history = pv_live_filter_history(self->filter);
    const PvWaveformSettings used = {.channels = analyzer->input.channels,
                                     .filter = history.setup != NULL,
                                     .setup = history.setup ? *history.setup : (PvFilterSetup){0},
                                     .welch = self->welch_settings};
    PvWaveformResult *out = pv_waveform_result_new(analyzer, &used, history.remarks);
    out->latency = history.latency;
    out->count = history.count;
    out->input = history.input;
    out->filtered = history.filtered;
    if (self->welch) {
        out->filtered_spectrum = pv_welch_spectrum(self->welch);
        pv_waveform_result_set_model(out, history.denoiser);
    }
    return &out->base;
}

static void clear(PvAnalyzer *analyzer)
{
    pv_live_filter_unref(((WaveformAnalyzer *)analyzer)->filter);
}

const PvAnalyzerClass pv_waveform_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .inherit = inherit,
    .revision = revision,
    .result = result,
    .clear_result = pv_waveform_result_clear,
    .clear = clear,
};

PvAnalyzer *pv_waveform_analyzer_new(PvLiveFilter *filter, const PvWelchSettings *welch)
{
    WaveformAnalyzer *self = pv_analyzer_new(&pv_waveform_analyzer_class, sizeof *self,
                                             pv_channels_first(pv_live_filter_channels(filter), 1));
    self->filter = pv_live_filter_ref(filter);
    self->welch_settings = *welch;
    self->welch_settings.peak_hold = false;
    return &self->base;
}

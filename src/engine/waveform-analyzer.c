#include "engine/waveform-analyzer.h"

#include "dsp/welch.h"
#include "engine/listener.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_HISTORY 524288
#define UPDATES_PER_S 40

/* Samples by their position in the stream. */
typedef struct {
    double *values;
    size_t capacity;
} History;

/* What lasts from a start to a stop. */
typedef struct {
    unsigned channel;
    unsigned other_channel; /* heard beside it */
    bool live;
    size_t kept; /* how many samples a result holds, at most */
    size_t latency;
    uint64_t update_frames;
    uint64_t position;
    History input;
    History other;
    History filtered;
    PvDenoiser *denoiser; /* or NULL, like `welch` */
    PvWelch *welch;
    PvListener *listener; /* NULL unless live */
    char *warning;
} Run;

typedef struct {
    PvAnalyzer base;
    PvWaveformSettings settings;
    Run run;
} WaveformAnalyzer;

static void history_write(const History *history, uint64_t position, const double *values,
                          size_t count)
{
    for (size_t j = 0; j < count; j++)
        history->values[(position + j) % history->capacity] = values[j];
}

static void history_read(const History *history, uint64_t position, double *values, size_t count)
{
    const size_t start = position % history->capacity;
    const size_t before_wrap = MIN(count, history->capacity - start);
    memcpy(values, history->values + start, before_wrap * sizeof *values);
    memcpy(values + before_wrap, history->values, (count - before_wrap) * sizeof *values);
}

/* A response that does not suit the input is set aside with a warning, and the filter still runs.
 */
static PvInverse *invert_response(Run *run, const PvClip *response, const PvStreamInfo *info)
{
    g_autoptr(GError) error = NULL;
    PvInverse *inverse =
        pv_clip_check_rate(response, info, &error)
            ? pv_inverse_new(pv_clip_channel(response, run->channel), PV_INVERSE_FLOOR_DB, &error)
            : NULL;
    run->warning = inverse ? pv_inverse_warning(inverse)
                           : g_strdup_printf(_("The response is not used. %s."), error->message);
    return inverse;
}

static bool start_filter(WaveformAnalyzer *self, const PvStreamInfo *info, GError **error)
{
    const PvWaveformSettings *wanted = &self->settings;
    Run *run = &self->run;
    g_autoptr(PvInverse) inverse =
        wanted->response ? invert_response(run, wanted->response, info) : NULL;
    PvDenoiserSettings settings = {
        .mode = wanted->mode, .limit_db = wanted->controls->limit_db, .inverse = inverse};
    if (inverse)
        settings.response = pv_clip_channel(wanted->response, run->channel);
    if (wanted->noise && pv_clip_check_rate(wanted->noise, info, NULL))
        settings.noise_sample = pv_clip_channel(wanted->noise, run->channel);

    run->denoiser = pv_denoiser_new(&settings, PV_DENOISE_FOLLOWING, info->sample_rate_hz);
    run->latency = pv_denoiser_latency(run->denoiser);
    run->welch = pv_welch_new(&wanted->welch, info->sample_rate_hz, error);
    return run->welch != NULL;
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    Run *run = &self->run;
    PvChannels channels;
    if (!pv_channels_resolve(self->settings.channels, info, &channels, error))
        return false;

    run->channel = channels.index[0];
    run->other_channel = info->playback && info->channels == 2 ? 1 - run->channel : run->channel;
    run->live = info->live;
    run->kept = (size_t)fmin(PV_WAVEFORM_HISTORY_S * info->sample_rate_hz + 256, MOST_HISTORY);
    run->update_frames = (uint64_t)ceil(info->sample_rate_hz / UPDATES_PER_S);
    if (self->settings.filter && !start_filter(self, info, error))
        return false;

    /* The input waits in its history for the filter to catch up. */
    const size_t capacity = run->kept + run->latency + 2 * (size_t)PV_BLOCK_FRAMES_MAX;
    run->input = (History){g_new0(double, capacity), capacity};
    run->filtered = (History){run->denoiser ? g_new0(double, capacity) : NULL, capacity};
    const size_t delay = capacity - run->kept;
    run->other = (History){g_new0(double, delay), delay};
    if (info->live && !run->listener)
        run->listener = pv_listener_new(self->settings.controls, info);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    Run *run = &((WaveformAnalyzer *)analyzer)->run;
    g_clear_pointer(&run->listener, pv_listener_free);
    g_clear_pointer(&run->denoiser, pv_denoiser_free);
    g_clear_pointer(&run->welch, pv_welch_free);
    g_free(run->input.values);
    g_free(run->other.values);
    g_free(run->filtered.values);
    g_free(run->warning);
    *run = (Run){0};
}

/* The sound goes on through a change of settings. */
static void inherit(PvAnalyzer *analyzer, PvAnalyzer *old)
{
    Run *run = &((WaveformAnalyzer *)analyzer)->run;
    run->listener = g_steal_pointer(&((WaveformAnalyzer *)old)->run.listener);
    if (run->listener)
        pv_listener_splice(run->listener);
}

static void play(const Run *run, const PvBlock *block, const double *filtered)
{
    const size_t count = block->frames;
    double input[PV_BLOCK_FRAMES_MAX];
    double other[PV_BLOCK_FRAMES_MAX];
    for (size_t j = 0; j < count; j++)
        other[j] = pv_sound_sample(block->samples[j * block->channels + run->other_channel]);
    history_write(&run->other, run->position + run->latency, other, count);
    history_read(&run->other, run->position, other, count);
    history_read(&run->input, run->position, input, count);
    pv_listener_push(run->listener, (PvHeard){input, filtered, other, run->channel == 1, count});
}

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    Run *run = &self->run;
    const size_t count = block->frames;
    double input[PV_BLOCK_FRAMES_MAX];
    double filtered[PV_BLOCK_FRAMES_MAX];
    for (size_t j = 0; j < count; j++)
        input[j] = filtered[j] =
            pv_sound_sample(block->samples[j * block->channels + run->channel]);

    /* Both histories count from the filter's first output, which belongs before the stream began.
     */
    const bool keeping = run->live || run->position < run->kept + run->latency;
    if (keeping)
        history_write(&run->input, run->position + run->latency, input, count);
    if (run->denoiser) {
        const size_t early = MIN(count, run->latency - MIN(run->latency, run->position));
        pv_denoiser_set_limit(run->denoiser, self->settings.controls->limit_db);
        pv_denoiser_process(run->denoiser, (PvTransfer){input, filtered, count});
        if (block->lost_frames > 0)
            pv_welch_interrupt(run->welch);
        pv_welch_push(run->welch, filtered + early, count - early);
        if (keeping)
            history_write(&run->filtered, run->position, filtered, count);
    }
    if (run->listener)
        play(run, block, filtered);
    run->position += count;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const Run *run = &((const WaveformAnalyzer *)analyzer)->run;
    return run->position / run->update_frames;
}

static double *latest(const Run *run, const History *history, size_t count)
{
    double *values = g_new(double, count + 1);
    history_read(history, run->live ? run->position - count : run->latency, values, count);
    return values;
}

static void add_filter_results(const Run *run, PvWaveformResult *out)
{
    const PvSamples noise = pv_denoiser_noise(run->denoiser);
    const PvSamples gain = pv_denoiser_gain(run->denoiser);
    out->filtered = latest(run, &run->filtered, out->count);
    out->filtered_spectrum = pv_welch_spectrum(run->welch);
    out->noise = g_memdup2(noise.values, noise.count * sizeof(double));
    out->noise_count = noise.count;
    out->power_gain = g_new(double, gain.count);
    out->gain_count = gain.count;
    for (size_t k = 0; k < gain.count; k++)
        out->power_gain[k] = gain.values[k] * gain.values[k];
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const Run *run = &((WaveformAnalyzer *)analyzer)->run;
    const GError *playback = run->listener ? pv_listener_tend(run->listener) : NULL;

    PvWaveformResult *out = g_new0(PvWaveformResult, 1);
    out->count = MIN(run->position - MIN(run->position, run->latency), run->kept);
    out->input = latest(run, &run->input, out->count);
    out->warning = playback ? g_strdup_printf(_("Listening has stopped. %s."), playback->message)
                            : g_strdup(run->warning);
    if (run->denoiser)
        add_filter_results(run, out);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    PvWaveformResult *self = (PvWaveformResult *)result;
    g_clear_pointer(&self->filtered_spectrum, pv_spectrum_free);
    g_free(self->input);
    g_free(self->warning);
    g_free(self->filtered);
    g_free(self->noise);
    g_free(self->power_gain);
}

static void clear(PvAnalyzer *analyzer)
{
    PvWaveformSettings *settings = &((WaveformAnalyzer *)analyzer)->settings;
    pv_controls_unref(settings->controls);
    g_clear_pointer(&settings->noise, pv_clip_unref);
    g_clear_pointer(&settings->response, pv_clip_unref);
}

const PvAnalyzerClass pv_waveform_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .inherit = inherit,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
    .clear = clear,
};

PvAnalyzer *pv_waveform_analyzer_new(const PvWaveformSettings *settings)
{
    WaveformAnalyzer *self = g_new0(WaveformAnalyzer, 1);
    self->base.class = &pv_waveform_analyzer_class;
    self->settings = *settings;
    self->settings.welch.peak_hold = false;
    pv_controls_ref(settings->controls);
    if (settings->noise)
        pv_clip_ref(settings->noise);
    if (settings->response)
        pv_clip_ref(settings->response);
    return &self->base;
}

const PvWaveformResult *pv_waveform_result(const PvResult *result)
{
    g_assert(!result || result->class == &pv_waveform_analyzer_class);
    return (const PvWaveformResult *)result;
}

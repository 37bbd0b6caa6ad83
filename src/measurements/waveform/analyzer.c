#include "measurements/waveform/analyzer.h"

#include "base/error.h"
#include "dsp/sample-ring.h"
#include "dsp/welch.h"
#include "measurements/waveform/mix-player.h"

#include <glib/gi18n.h>

#define MOST_HISTORY 524288
#define UPDATES_PER_S 40
/* Filtering these again holds up the sound, so at a high rate they are less than the history. */
#define MOST_INHERITED 196608

static const PvRemarkKind stopped = {.code = "listening-stopped"};

typedef struct {
    unsigned channel;
    PvSampleRing input; /* where it waits for the filter to catch up */
    PvDenoiser *denoiser;
    double *inherited; /* its last samples before the start, or NULL */
} Side;

/* What lasts from a start to a stop. */
typedef struct {
    PvWaveformSettings used;

    double sample_rate_hz;

    unsigned side_count;
    Side sides[2]; /* the shown channel, and the one that is heard beside it */
    size_t inherited_count;
    size_t kept; /* how many samples a result holds, at most */
    size_t latency;
    uint64_t position;
    PvSampleRing filtered; /* of the shown channel */
    PvWelch *welch;        /* NULL without the filter */
    unsigned sketch_revision;
    double *correction;
    PvMixPlayer *mix_player;
    PvRemarks remarks; /* on the filter */
} Run;

typedef struct {
    PvAnalyzer base;
    PvWaveformSettings settings;
    PvControls *controls;
    Run run;
} WaveformAnalyzer;

/* A stereo input is heard whole. Of more channels, the overlay is heard beside the shown one. */
static void choose_sides(Run *run, const PvStreamInfo *info)
{
    const PvChannels shown = run->used.channels;
    const unsigned channels[] = {shown.index[0],
                                 info->channels == 2 ? 1 - shown.index[0] : shown.index[1]};
    run->side_count = info->channels == 2 || shown.count > 1 ? 2 : 1;
    for (unsigned i = 0; i < run->side_count; i++) {
        if (run->sides[i].channel != channels[i])
            g_clear_pointer(&run->sides[i].inherited, g_free);
        run->sides[i].channel = channels[i];
    }
}

static bool start_filter(Run *run, const PvStreamInfo *info, GError **error)
{
    pv_filter_setup_suit(&run->used.setup, info, &run->remarks);
    for (Side *side = run->sides; side < run->sides + run->side_count; side++) {
        const PvFilterUse use = {.channel = side->channel,
                                 .sample_rate_hz = info->sample_rate_hz,
                                 .plan = PV_DENOISE_FOLLOWING};
        side->denoiser = pv_filter_setup_start(&run->used.setup, use, &run->remarks, error);
        if (!side->denoiser)
            return false;
        run->latency = MAX(run->latency, pv_denoiser_latency(side->denoiser));
    }
    run->correction = g_new(double, pv_denoiser_noise(run->sides[0].denoiser).count);
    run->welch = pv_welch_new(&run->used.welch, info->sample_rate_hz, error);
    return run->welch != NULL;
}

static void obey_controls(Run *run, PvControls *controls)
{
    PvFilterSetup *setup = &run->used.setup;
    const bool redrawn = pv_controls_read_sketch(controls, &run->sketch_revision, &setup->sketch);
    setup->limit_db = controls->limit_db;
    if (redrawn)
        pv_noise_sketch_render(&setup->sketch, run->sample_rate_hz, run->correction,
                               pv_denoiser_noise(run->sides[0].denoiser).count);
    for (const Side *side = run->sides; side < run->sides + run->side_count; side++) {
        pv_denoiser_set_limit(side->denoiser, setup->limit_db);
        if (redrawn)
            pv_denoiser_correct_noise(side->denoiser, run->correction);
    }
}

/* Sets `out` to the filter's output, which is late by the run's latency. A side whose response
 * needs less than that takes its input later. Both rings count from the filter's first output,
 * which belongs before the stream began. */
static void filter_side(const Run *run, const Side *side, PvSamples samples, double *out)
{
    const size_t latency = side->denoiser ? pv_denoiser_latency(side->denoiser) : 0;
    pv_sample_ring_write(&side->input, run->position + run->latency, samples);
    pv_sample_ring_read(&side->input, run->position + latency, out, samples.count);
    if (!side->denoiser)
        return;
    pv_denoiser_process(side->denoiser, (PvTransfer){out, out, samples.count});
    if (side == run->sides)
        pv_sample_ring_write(&run->filtered, run->position, (PvSamples){out, samples.count});
}

/* So the filter knows the noise from the moment that it is switched on. */
static void take_inherited(Run *run)
{
    double out[PV_BLOCK_FRAMES_MAX];
    for (size_t count = 0; run->position < run->inherited_count; run->position += count) {
        count = MIN(run->inherited_count - run->position, PV_BLOCK_FRAMES_MAX);
        for (const Side *side = run->sides; side < run->sides + run->side_count; side++)
            if (side->inherited)
                filter_side(run, side, (PvSamples){side->inherited + run->position, count}, out);
    }
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    Run *run = &self->run;
    run->used = self->settings;
    run->used.setup = pv_filter_setup_copy(&self->settings.setup);
    if (!pv_channels_resolve(self->settings.channels, info, &run->used.channels, error))
        return false;

    choose_sides(run, info);
    run->sample_rate_hz = info->sample_rate_hz;

    run->kept = (size_t)fmin(PV_WAVEFORM_HISTORY_S * info->sample_rate_hz + 256, MOST_HISTORY);
    if (run->used.filter && !start_filter(run, info, error))
        return false;

    const size_t capacity = run->kept + run->latency + 2 * (size_t)PV_BLOCK_FRAMES_MAX;
    for (unsigned i = 0; i < run->side_count; i++)
        run->sides[i].input = pv_sample_ring_make(capacity);
    if (run->welch) {
        run->filtered = pv_sample_ring_make(capacity);
        obey_controls(run, self->controls);
    }
    if (run->sides[0].inherited)
        take_inherited(run);
    if (!run->mix_player)
        run->mix_player = pv_mix_player_new(self->controls, info);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    Run *run = &((WaveformAnalyzer *)analyzer)->run;
    for (size_t i = 0; i < G_N_ELEMENTS(run->sides); i++) {
        g_clear_pointer(&run->sides[i].denoiser, pv_denoiser_free);
        pv_sample_ring_clear(&run->sides[i].input);
        g_free(run->sides[i].inherited);
    }
    pv_filter_setup_clear(&run->used.setup);
    g_clear_pointer(&run->mix_player, pv_mix_player_free);
    g_clear_pointer(&run->welch, pv_welch_free);
    pv_sample_ring_clear(&run->filtered);
    g_free(run->correction);
    pv_remarks_clear(&run->remarks);
    *run = (Run){0};
}

/* The sound and its history go on through a change of settings. */
static void inherit(PvAnalyzer *analyzer, PvAnalyzer *predecessor)
{
    Run *run = &((WaveformAnalyzer *)analyzer)->run;
    Run *old = &((WaveformAnalyzer *)predecessor)->run;
    run->mix_player = g_steal_pointer(&old->mix_player);
    pv_mix_player_splice(run->mix_player);

    run->inherited_count = MIN(old->position, MIN(old->kept, MOST_INHERITED));
    for (unsigned i = 0; i < old->side_count; i++)
        run->sides[i] = (Side){
            .channel = old->sides[i].channel,
            .inherited = pv_sample_ring_before(&old->sides[i].input, old->position + old->latency,
                                               run->inherited_count),
        };
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    Run *run = &self->run;
    const size_t count = block->frames;
    double input[2][PV_BLOCK_FRAMES_MAX];
    double filtered[2][PV_BLOCK_FRAMES_MAX];
    if (run->welch)
        obey_controls(run, self->controls);

    for (unsigned i = 0; i < run->side_count; i++) {
        const double *samples = pv_block_channel(block, run->sides[i].channel, input[i]);
        for (size_t j = 0; j < count; j++)
            input[i][j] = pv_sound_sample(samples[j]);
        filter_side(run, &run->sides[i], (PvSamples){input[i], count}, filtered[i]);
        pv_sample_ring_read(&run->sides[i].input, run->position, input[i], count);
    }
    if (run->welch) {
        const size_t early = MIN(count, run->latency - MIN(run->latency, run->position));
        if (block->lost_frames > 0)
            pv_welch_interrupt(run->welch);
        pv_welch_push(run->welch, filtered[0] + early, count - early);
    }

    const unsigned left = run->side_count == 2 && run->sides[1].channel < run->sides[0].channel;
    const unsigned right = run->side_count - 1 - left;
    pv_mix_player_push(run->mix_player, &(PvHeard){.input = {input[left], input[right]},
                                                   .filtered = {filtered[left], filtered[right]},
                                                   .shown = filtered[0],
                                                   .count = count});
    run->position += count;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const Run *run = &((const WaveformAnalyzer *)analyzer)->run;
    return run->position / (uint64_t)ceil(run->sample_rate_hz / UPDATES_PER_S);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const Run *run = &((WaveformAnalyzer *)analyzer)->run;
    const GError *playback = pv_mix_player_tend(run->mix_player);

    PvWaveformResult *out = pv_waveform_result_new(analyzer, &run->used, &run->remarks);
    out->latency = run->latency;
    out->count = MIN(run->position - MIN(run->position, run->latency), run->kept);
    out->input = pv_sample_ring_before(&run->sides[0].input, run->position, out->count);
    out->feeds_back = g_error_matches(playback, PV_ERROR, PV_ERROR_FEEDBACK);
    if (playback && !out->feeds_back)
        pv_remarks_add(&out->base.remarks, &stopped, _("Listening has stopped. %s."),
                       playback->message);
    if (run->welch) {
        out->filtered = pv_sample_ring_before(&run->filtered, run->position, out->count);
        out->filtered_spectrum = pv_welch_spectrum(run->welch);
        pv_waveform_result_set_model(out, run->sides[0].denoiser);
    }
    return &out->base;
}

static void clear(PvAnalyzer *analyzer)
{
    WaveformAnalyzer *self = (WaveformAnalyzer *)analyzer;
    pv_controls_unref(self->controls);
    pv_filter_setup_clear(&self->settings.setup);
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

PvAnalyzer *pv_waveform_analyzer_new(const PvWaveformSettings *settings, PvControls *controls)
{
    WaveformAnalyzer *self = pv_analyzer_new(&pv_waveform_analyzer_class, sizeof *self,
                                             pv_channels_first(settings->channels, 1));
    self->settings = *settings;
    self->settings.setup = pv_filter_setup_copy(&settings->setup);
    self->settings.welch.peak_hold = false;
    self->controls = pv_controls_ref(controls);
    return &self->base;
}

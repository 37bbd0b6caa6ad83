#include "measurements/filter/live.h"

#include "dsp/sample-ring.h"

#define MOST_HISTORY 524288
#define UPDATES_PER_S 40
/* Filtering these again holds up the sound, so at a high rate they are less than the history. */
#define MOST_INHERITED 196608

typedef struct {
    unsigned channel;
    PvSampleRing input; /* where it waits for the filter to catch up */
    PvDenoiser *denoiser;
    double *inherited; /* its last samples before the start, or NULL */
} Side;

/* What lasts from the first start to the last stop. */
typedef struct {
    unsigned users;
    PvFilterSetup setup;
    double sample_rate_hz;

    unsigned side_count;
    Side sides[2];
    size_t inherited_count;
    size_t kept; /* how many samples the history holds, at most */
    size_t latency;
    uint64_t position;
    uint64_t source_position; /* where the newest block ends, lost frames included */
    PvSampleRing filtered;    /* of the first side */
    unsigned sketch_revision;
    double *correction;
    PvRemarks remarks;
} Run;

struct PvLiveFilter {
    PvRef ref;
    PvChannels channels;
    bool on;
    PvFilterSetup setup;
    PvControls *controls;
    Run run;
    PvFilteredBlock newest;
};

static void clear_run(Run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(run->sides); i++) {
        g_clear_pointer(&run->sides[i].denoiser, pv_denoiser_free);
        pv_sample_ring_clear(&run->sides[i].input);
        g_free(run->sides[i].inherited);
    }
    pv_filter_setup_clear(&run->setup);
    pv_sample_ring_clear(&run->filtered);
    g_free(run->correction);
    pv_remarks_clear(&run->remarks);
    *run = (Run){0};
}

PvLiveFilter *pv_live_filter_new(PvChannels channels, const PvFilterSetup *setup,
                                 PvControls *controls)
{
    PvLiveFilter *filter = g_new0(PvLiveFilter, 1);
    pv_ref_init(&filter->ref);
    filter->channels = channels;
    filter->on = setup != NULL;
    if (setup)
        filter->setup = pv_filter_setup_copy(setup);
    filter->controls = pv_controls_ref(controls);
    return filter;
}

PvLiveFilter *pv_live_filter_ref(PvLiveFilter *filter)
{
    pv_ref_acquire(&filter->ref);
    return filter;
}

void pv_live_filter_unref(PvLiveFilter *filter)
{
    if (!pv_ref_release(&filter->ref))
        return;
    clear_run(&filter->run);
    pv_filter_setup_clear(&filter->setup);
    pv_controls_unref(filter->controls);
    g_free(filter);
}

PvChannels pv_live_filter_channels(const PvLiveFilter *filter)
{
    return filter->channels;
}

bool pv_live_filter_is_on(const PvLiveFilter *filter)
{
    return filter->on;
}

void pv_live_filter_inherit(PvLiveFilter *filter, const PvLiveFilter *old)
{
    Run *run = &filter->run;
    const Run *past = &old->run;
    if (run->users > 0)
        return;
    clear_run(run);
    run->inherited_count = MIN(past->position, MIN(past->kept, MOST_INHERITED));
    for (unsigned i = 0; i < past->side_count; i++)
        run->sides[i] = (Side){
            .channel = past->sides[i].channel,
            .inherited = pv_sample_ring_before(
                &past->sides[i].input, past->position + past->latency, run->inherited_count),
        };
}

static void choose_sides(Run *run, PvChannels shown, const PvStreamInfo *info)
{
    const unsigned channels[] = {shown.index[0],
                                 info->channels == 2 ? 1 - shown.index[0] : shown.index[1]};
    run->side_count = info->channels == 2 || shown.count > 1 ? 2 : 1;
    for (unsigned i = 0; i < run->side_count; i++) {
        if (run->sides[i].channel != channels[i])
            g_clear_pointer(&run->sides[i].inherited, g_free);
        run->sides[i].channel = channels[i];
    }
}

static bool start_denoisers(Run *run, const PvStreamInfo *info, GError **error)
{
    pv_filter_setup_suit(&run->setup, info, &run->remarks);
    for (Side *side = run->sides; side < run->sides + run->side_count; side++) {
        const PvFilterUse use = {.channel = side->channel,
                                 .sample_rate_hz = info->sample_rate_hz,
                                 .plan = PV_DENOISE_FOLLOWING};
        side->denoiser = pv_filter_setup_start(&run->setup, use, &run->remarks, error);
        if (!side->denoiser)
            return false;
        run->latency = MAX(run->latency, pv_denoiser_latency(side->denoiser));
    }
    run->correction = g_new(double, pv_denoiser_noise(run->sides[0].denoiser).count);
    return true;
}

static void obey_controls(Run *run, PvControls *controls)
{
    PvFilterSetup *setup = &run->setup;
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

static bool start_run(PvLiveFilter *filter, const PvStreamInfo *info, GError **error)
{
    Run *run = &filter->run;
    PvChannels shown;
    if (!pv_channels_resolve(filter->channels, info, &shown, error))
        return false;
    choose_sides(run, shown, info);
    run->setup = pv_filter_setup_copy(&filter->setup);
    run->sample_rate_hz = info->sample_rate_hz;
    run->kept = (size_t)fmin(PV_LIVE_HISTORY_S * info->sample_rate_hz + 256, MOST_HISTORY);
    if (filter->on && !start_denoisers(run, info, error))
        return false;

    const size_t capacity = run->kept + run->latency + 2 * (size_t)PV_BLOCK_FRAMES_MAX;
    for (unsigned i = 0; i < run->side_count; i++)
        run->sides[i].input = pv_sample_ring_make(capacity);
    if (filter->on) {
        run->filtered = pv_sample_ring_make(capacity);
        obey_controls(run, filter->controls);
    }
    if (run->sides[0].inherited)
        take_inherited(run);
    return true;
}

bool pv_live_filter_start(PvLiveFilter *filter, const PvStreamInfo *info, GError **error)
{
    if (filter->run.users == 0 && !start_run(filter, info, error)) {
        clear_run(&filter->run);
        return false;
    }
    filter->run.users++;
    return true;
}

void pv_live_filter_stop(PvLiveFilter *filter)
{
    if (--filter->run.users == 0)
        clear_run(&filter->run);
}

const PvFilteredBlock *pv_live_filter_push(PvLiveFilter *filter, const PvAnalyzerInput *input,
                                           const PvBlock *block)
{
    Run *run = &filter->run;
    PvFilteredBlock *out = &filter->newest;
    const size_t count = block->frames;
    const uint64_t end =
        input->first_frame + input->frames + input->dropped_frames + block->lost_frames + count;
    if (end == run->source_position)
        return out;
    if (filter->on)
        obey_controls(run, filter->controls);

    for (unsigned i = 0; i < run->side_count; i++) {
        PvFilteredChannel *side = &out->sides[i];
        side->channel = run->sides[i].channel;
        const double *samples = pv_block_channel(block, side->channel, side->input);
        for (size_t j = 0; j < count; j++)
            side->input[j] = pv_sound_sample(samples[j]);
        filter_side(run, &run->sides[i], (PvSamples){side->input, count}, side->filtered);
        pv_sample_ring_read(&run->sides[i].input, run->position, side->input, count);
    }
    out->side_count = run->side_count;
    out->early = MIN(count, run->latency - MIN(run->latency, run->position));
    run->position += count;
    run->source_position = end;
    return out;
}

uint64_t pv_live_filter_revision(const PvLiveFilter *filter)
{
    return filter->run.position / (uint64_t)ceil(filter->run.sample_rate_hz / UPDATES_PER_S);
}

PvFilterHistory pv_live_filter_history(const PvLiveFilter *filter)
{
    const Run *run = &filter->run;
    const size_t count = MIN(run->position - MIN(run->position, run->latency), run->kept);
    return (PvFilterHistory){
        .count = count,
        .latency = run->latency,
        .input = pv_sample_ring_before(&run->sides[0].input, run->position, count),
        .remarks = &run->remarks,
        .filtered = filter->on ? pv_sample_ring_before(&run->filtered, run->position, count) : NULL,
        .setup = filter->on ? &run->setup : NULL,
        .denoiser = run->sides[0].denoiser,
    };
}

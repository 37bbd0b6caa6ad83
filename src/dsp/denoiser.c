#include "dsp/denoiser.h"

#include "base/vector.h"
#include "dsp/convolver.h"
#include "dsp/fft.h"
#include "dsp/hann-frames.h"
#include "dsp/hum-remover.h"
#include "dsp/noise-sample.h"
#include "dsp/noise-tracker.h"
#include "dsp/response-ceiling.h"
#include "dsp/rumble.h"

#include <stdint.h>
#include <string.h>

#define FOLLOWING_S 5.0
#define LIVE_CONVOLVER_BLOCK 2048

struct PvDenoiser {
    PvDenoisePlan plan;
    PvWienerMode mode;
    bool measuring; /* does Φ depend on the input's spectrum? */
    size_t size;    /* of the model grid */
    size_t bin_count;
    double bin_hz;
    size_t latency;
    uint64_t position;
    PvHumRemover *hum; /* or NULL */
    PvWiener *wiener;
    PvConvolver *divider; /* or NULL */
    PvResponseCeiling ceiling;

    /* The measurement of the input, less its hum. */
    PvHannFrames *frames;
    double decay;
    double weight;
    double *measured;
    PvNoiseTracker *tracker; /* NULL when the noise was sampled */

    double *found;      /* |N|², learned or automatic */
    double *humless;    /* the learned one while its hum is subtracted, or NULL */
    double *correction; /* NAN where there is none */
    double *noise;      /* the two together */
};

static void apply_correction(const PvDenoiser *denoiser)
{
    for (size_t k = 0; k < denoiser->bin_count; k++)
        if (!isnan(denoiser->correction[k]))
            denoiser->noise[k] = denoiser->correction[k];
}

static void update_model(PvDenoiser *denoiser)
{
    const size_t bytes = denoiser->bin_count * sizeof(double);
    const double *found = denoiser->humless && pv_hum_remover_is_active(denoiser->hum)
                              ? denoiser->humless
                              : denoiser->found;
    memcpy(denoiser->noise, found, bytes);
    if (denoiser->tracker && denoiser->mode == PV_WIENER_ADAPTIVE)
        pv_rumble_raise(denoiser->noise, denoiser->measured, denoiser->bin_count, denoiser->bin_hz);
    apply_correction(denoiser);
    if (denoiser->divider)
        pv_response_ceiling_update(&denoiser->ceiling, denoiser->measured, denoiser->noise);
    pv_wiener_set_model(denoiser->wiener, (PvWienerModel){denoiser->noise, denoiser->measured,
                                                          denoiser->ceiling.values});

    /* What is shown has no margin, and has the hum, which is gone before Φ applies. */
    memcpy(denoiser->noise, found, bytes);
    if (denoiser->hum)
        pv_hum_remover_add_lines(denoiser->hum, denoiser->noise);
    apply_correction(denoiser);
}

static void add_divider(PvDenoiser *denoiser, const PvDenoiserSettings *settings)
{
    const PvInverse *inverse = settings->inverse;
    const size_t block = denoiser->plan == PV_DENOISE_FOLLOWING
                             ? LIVE_CONVOLVER_BLOCK
                             : pv_convolver_fast_block(inverse->count);
    denoiser->divider = pv_convolver_new((PvSamples){inverse->taps, inverse->count}, block);
    denoiser->latency += block + inverse->delay;
    denoiser->ceiling = pv_response_ceiling_make(settings->response, denoiser->size);
}

static void learn(PvDenoiser *denoiser, PvSamples sample, double sample_rate_hz)
{
    pv_noise_from_sample(sample, denoiser->size, denoiser->found);
    g_autofree double *rest = pv_without_hum(sample, denoiser->size, sample_rate_hz);
    if (rest) {
        denoiser->humless = g_new(double, denoiser->bin_count);
        pv_noise_from_sample((PvSamples){rest, sample.count}, denoiser->size, denoiser->humless);
    }
}

PvDenoiser *pv_denoiser_new(const PvDenoiserSettings *settings, PvDenoisePlan plan,
                            double sample_rate_hz)
{
    const size_t size = pv_wiener_model_size(sample_rate_hz);
    const size_t bins = pv_fft_bin_count(size);
    const bool live = plan == PV_DENOISE_FOLLOWING;
    PvDenoiser *denoiser = g_new(PvDenoiser, 1);
    *denoiser =
        (PvDenoiser){.plan = plan,
                     .mode = settings->mode,
                     .size = size,
                     .bin_count = bins,
                     .bin_hz = sample_rate_hz / (double)size,
                     .wiener = pv_wiener_new_threaded(settings->mode, sample_rate_hz,
                                                      live ? 1 : settings->threads),
                     .frames = pv_hann_frames_new(size),
                     .decay = live ? exp(-(double)size / 2 / sample_rate_hz / FOLLOWING_S) : 1,
                     .measured = g_new0(double, bins),
                     .found = g_new0(double, bins),
                     .correction = g_new(double, bins),
                     .noise = g_new0(double, bins)};
    denoiser->latency = pv_wiener_latency(denoiser->wiener);

    if (settings->noise_sample.count > 0)
        learn(denoiser, settings->noise_sample, sample_rate_hz);
    else
        denoiser->tracker = pv_noise_tracker_new(live ? PV_TRACKING_LIVE : PV_TRACKING_SURVEY, size,
                                                 sample_rate_hz);
    if (denoiser->tracker || denoiser->humless)
        denoiser->hum =
            pv_hum_remover_new(size, sample_rate_hz, denoiser->latency, denoiser->correction);
    if (settings->inverse)
        add_divider(denoiser, settings);

    denoiser->measuring =
        denoiser->hum || denoiser->divider || settings->mode == PV_WIENER_STATIONARY;
    pv_denoiser_set_limit(denoiser, settings->limit_db);
    pv_denoiser_correct_noise(denoiser, NULL);
    return denoiser;
}

void pv_denoiser_free(PvDenoiser *denoiser)
{
    g_clear_pointer(&denoiser->hum, pv_hum_remover_free);
    pv_wiener_free(denoiser->wiener);
    g_clear_pointer(&denoiser->divider, pv_convolver_free);
    pv_response_ceiling_clear(&denoiser->ceiling);
    pv_hann_frames_free(denoiser->frames);
    g_free(denoiser->measured);
    g_clear_pointer(&denoiser->tracker, pv_noise_tracker_free);
    g_free(denoiser->found);
    g_free(denoiser->humless);
    g_free(denoiser->correction);
    g_free(denoiser->noise);
    g_free(denoiser);
}

/* Of the gathered samples. */
PV_VECTORISED static const double *measure(PvDenoiser *denoiser)
{
    const double *power = pv_hann_frames_power(denoiser->frames);
    denoiser->weight = denoiser->decay * denoiser->weight + 1;
    const double share = 1 / denoiser->weight;
    for (size_t k = 0; k < denoiser->bin_count; k++)
        denoiser->measured[k] += share * (power[k] - denoiser->measured[k]);
    return power;
}

static void take_frame(PvDenoiser *denoiser)
{
    const double *power = measure(denoiser);
    if (denoiser->tracker)
        pv_noise_tracker_add(denoiser->tracker, power);
}

static void take_frames(PvDenoiser *denoiser, PvSamples samples)
{
    while (pv_hann_frames_next(denoiser->frames, &samples))
        take_frame(denoiser);
}

bool pv_denoiser_needs_survey(const PvDenoiser *denoiser)
{
    return denoiser->plan == PV_DENOISE_SURVEYED && denoiser->measuring;
}

void pv_denoiser_survey(PvDenoiser *denoiser, PvSamples samples)
{
    if (!denoiser->hum)
        take_frames(denoiser, samples);
    while (denoiser->hum && samples.count > 0)
        take_frames(denoiser, pv_hum_remover_survey(denoiser->hum, &samples));
}

void pv_denoiser_end_survey(PvDenoiser *denoiser)
{
    if (denoiser->hum)
        take_frames(denoiser, pv_hum_remover_end_survey(denoiser->hum));
    if (denoiser->weight == 0 && pv_hann_frames_gathered(denoiser->frames).count > 1)
        take_frame(denoiser);
    if (denoiser->tracker) {
        pv_noise_tracker_end(denoiser->tracker);
        pv_noise_tracker_mean(denoiser->tracker, denoiser->found);
    }
    update_model(denoiser);
}

void pv_denoiser_set_limit(PvDenoiser *denoiser, double limit_db)
{
    pv_wiener_set_limit(denoiser->wiener, limit_db);
    if (denoiser->hum)
        pv_hum_remover_set_limit(denoiser->hum, limit_db);
}

void pv_denoiser_correct_noise(PvDenoiser *denoiser, const double *noise)
{
    for (size_t k = 0; k < denoiser->bin_count; k++)
        denoiser->correction[k] = noise ? noise[k] : (double)NAN;
    if (denoiser->hum)
        pv_hum_remover_redraw(denoiser->hum);
    update_model(denoiser);
}

/* The first measurement does not wait for a whole frame, so that the very start is filtered too. It
 * comes just before the filter's first frame. */
static size_t first_glance(const PvDenoiser *denoiser)
{
    return denoiser->size / 8 - 1;
}

/* The model changes at the same samples, however the stream is cut. */
static size_t samples_to_next_change(const PvDenoiser *denoiser)
{
    const size_t hop = denoiser->size / 2;
    return denoiser->position < first_glance(denoiser) ? first_glance(denoiser) - denoiser->position
                                                       : hop - denoiser->position % hop;
}

/* After the samples have been filtered. */
static void follow(PvDenoiser *denoiser, bool whole_frame)
{
    if (whole_frame) {
        take_frame(denoiser);
    } else if (denoiser->position == first_glance(denoiser)) {
        const double *power = measure(denoiser);
        if (denoiser->tracker)
            pv_noise_tracker_glance(denoiser->tracker, power,
                                    pv_hann_frames_gathered(denoiser->frames));
    } else {
        return;
    }
    if (denoiser->tracker)
        pv_noise_tracker_latest(denoiser->tracker, denoiser->found);
    update_model(denoiser);
}

/* Before they are. The stationary mode keeps the mean of the whole survey. */
static void recall(PvDenoiser *denoiser)
{
    const size_t stretch = PV_STRETCH_HOPS * denoiser->size / 2;
    if (!denoiser->hum || denoiser->position % stretch != 0)
        return;
    if (denoiser->tracker && denoiser->mode == PV_WIENER_ADAPTIVE)
        pv_noise_tracker_stretch(denoiser->tracker, denoiser->position / stretch, denoiser->found);
    update_model(denoiser);
}

static void filter_part(PvDenoiser *denoiser, PvTransfer part)
{
    const bool following = denoiser->plan == PV_DENOISE_FOLLOWING && denoiser->measuring;
    if (denoiser->plan == PV_DENOISE_SURVEYED)
        recall(denoiser);

    PvSamples input = {part.in, part.count};
    if (denoiser->hum)
        input = pv_hum_remover_subtract(denoiser->hum, input);
    part.in = input.values;
    const bool whole_frame = following && pv_hann_frames_next(denoiser->frames, &input);
    pv_wiener_process(denoiser->wiener, part);
    if (denoiser->hum)
        pv_hum_remover_restore(denoiser->hum, part.out, part.count);

    denoiser->position += part.count;
    if (following)
        follow(denoiser, whole_frame);
}

void pv_denoiser_process(PvDenoiser *denoiser, PvTransfer transfer)
{
    for (size_t done = 0, count = 0; done < transfer.count; done += count) {
        count = MIN(transfer.count - done, samples_to_next_change(denoiser));
        filter_part(denoiser, (PvTransfer){transfer.in + done, transfer.out + done, count});
    }
    if (denoiser->divider)
        pv_convolver_process(denoiser->divider,
                             (PvTransfer){transfer.out, transfer.out, transfer.count});
}

size_t pv_denoiser_latency(const PvDenoiser *denoiser)
{
    return denoiser->latency;
}

PvSamples pv_denoiser_noise(const PvDenoiser *denoiser)
{
    return (PvSamples){denoiser->noise, denoiser->bin_count};
}

PvSamples pv_denoiser_gain(const PvDenoiser *denoiser)
{
    return pv_wiener_gain(denoiser->wiener);
}

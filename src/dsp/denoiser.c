#include "dsp/denoiser.h"

#include "base/vector.h"
#include "dsp/convolver.h"
#include "dsp/fft.h"
#include "dsp/noise-floor.h"
#include "dsp/noise-sample.h"
#include "dsp/segmenter.h"
#include "dsp/window.h"

#include <string.h>

#define FOLLOWING_S 5.0
#define LIVE_CONVOLVER_BLOCK 2048
/* The ceiling takes the signal for white. This allows for its being stronger at some frequencies.
 */
#define SIGNAL_ALLOWANCE 4.0

struct PvDenoiser {
    PvDenoisePlan plan;
    bool measuring; /* does Φ depend on the input's spectrum? */
    size_t size;    /* of the model grid */
    size_t bin_count;
    size_t latency;
    PvWiener *wiener;
    PvConvolver *divider; /* or NULL */

    /* The measurement of the input. */
    PvSegmenter *segmenter;
    PvFft *fft;
    double *window;
    double window_energy; /* Σw² */
    double *power;
    double decay;
    double weight;
    PvNoiseFloor *floor; /* NULL when the noise was sampled */

    double *found;      /* |N|², learned or automatic */
    double *correction; /* NAN where there is none */
    double *noise;      /* the two together */
    double *measured;
    double *response; /* |R|², or NULL like `ceiling` */
    double *ceiling;
};

/* Folding a response in time samples its transform exactly, however long it is. */
static double *response_power(PvDenoiser *denoiser, PvSamples response)
{
    double *power = g_new(double, denoiser->bin_count);
    for (size_t j = 0; j < response.count; j++)
        pv_fft_samples(denoiser->fft)[j % denoiser->size] += response.values[j];
    pv_fft_forward(denoiser->fft);
    for (size_t k = 0; k < denoiser->bin_count; k++)
        power[k] = pv_norm(pv_fft_bins(denoiser->fft)[k]);
    return power;
}

/* Where R is weak, dividing by it would raise even the little noise that Φ leaves. So Φ is also
 * held under U|R|² / (U|R|² + |N|²), with U the signal's mean density before the response. */
static void update_ceiling(PvDenoiser *denoiser)
{
    double signal = 0;
    double passed = 0;
    for (size_t k = 0; k < denoiser->bin_count; k++) {
        signal += MAX(denoiser->measured[k] - denoiser->noise[k], 0);
        passed += denoiser->response[k];
    }
    for (size_t k = 0; k < denoiser->bin_count; k++) {
        const double expected =
            passed > 0 ? SIGNAL_ALLOWANCE * signal / passed * denoiser->response[k] : 0;
        denoiser->ceiling[k] =
            denoiser->noise[k] > 0 ? expected / (expected + denoiser->noise[k]) : 1;
    }
}

static void update_model(PvDenoiser *denoiser)
{
    if (denoiser->floor)
        pv_noise_floor_estimate(denoiser->floor, denoiser->found);
    for (size_t k = 0; k < denoiser->bin_count; k++)
        denoiser->noise[k] =
            isnan(denoiser->correction[k]) ? denoiser->found[k] : denoiser->correction[k];
    if (denoiser->ceiling)
        update_ceiling(denoiser);
    pv_wiener_set_model(denoiser->wiener,
                        (PvWienerModel){denoiser->noise, denoiser->measured, denoiser->ceiling});
}

static void add_divider(PvDenoiser *denoiser, const PvDenoiserSettings *settings)
{
    const PvInverse *inverse = settings->inverse;
    const size_t block = denoiser->plan == PV_DENOISE_FOLLOWING
                             ? LIVE_CONVOLVER_BLOCK
                             : pv_convolver_fast_block(inverse->count);
    denoiser->divider = pv_convolver_new((PvSamples){inverse->taps, inverse->count}, block);
    denoiser->latency += block + inverse->delay;
    denoiser->response = response_power(denoiser, settings->response);
    denoiser->ceiling = g_new0(double, denoiser->bin_count);
}

PvDenoiser *pv_denoiser_new(const PvDenoiserSettings *settings, PvDenoisePlan plan,
                            double sample_rate_hz)
{
    const size_t size = pv_wiener_model_size(sample_rate_hz);
    const size_t hop = size / 2;
    PvDenoiser *denoiser = g_new0(PvDenoiser, 1);
    denoiser->plan = plan;
    denoiser->size = size;
    denoiser->bin_count = pv_fft_bin_count(size);
    denoiser->wiener = pv_wiener_new_threaded(settings->mode, sample_rate_hz,
                                              plan == PV_DENOISE_SURVEYED ? settings->threads : 1);
    denoiser->latency = pv_wiener_latency(denoiser->wiener);
    pv_wiener_set_limit(denoiser->wiener, settings->limit_db);

    denoiser->segmenter = pv_segmenter_new(size, hop);
    denoiser->fft = pv_fft_new(size);
    denoiser->window = g_new(double, size);
    pv_window_fill((PvWindow){.kind = PV_WINDOW_HANN}, denoiser->window, size);
    denoiser->window_energy = pv_window_sums(denoiser->window, size).sum_squares;
    denoiser->power = g_new0(double, denoiser->bin_count);
    denoiser->decay =
        plan == PV_DENOISE_FOLLOWING ? exp(-(double)hop / sample_rate_hz / FOLLOWING_S) : 1;
    denoiser->found = g_new0(double, denoiser->bin_count);
    denoiser->correction = g_new(double, denoiser->bin_count);
    for (size_t k = 0; k < denoiser->bin_count; k++)
        denoiser->correction[k] = NAN;
    denoiser->noise = g_new0(double, denoiser->bin_count);
    denoiser->measured = g_new0(double, denoiser->bin_count);

    if (settings->noise_sample.count > 0)
        pv_noise_from_sample(settings->noise_sample, size, denoiser->found);
    else
        denoiser->floor = pv_noise_floor_new(size, sample_rate_hz, denoiser->decay);
    if (settings->inverse)
        add_divider(denoiser, settings);

    denoiser->measuring =
        denoiser->floor || denoiser->ceiling || settings->mode == PV_WIENER_STATIONARY;
    if (!denoiser->measuring)
        update_model(denoiser);
    return denoiser;
}

void pv_denoiser_free(PvDenoiser *denoiser)
{
    pv_wiener_free(denoiser->wiener);
    g_clear_pointer(&denoiser->divider, pv_convolver_free);
    pv_segmenter_free(denoiser->segmenter);
    pv_fft_free(denoiser->fft);
    g_clear_pointer(&denoiser->floor, pv_noise_floor_free);
    g_free(denoiser->window);
    g_free(denoiser->power);
    g_free(denoiser->found);
    g_free(denoiser->correction);
    g_free(denoiser->noise);
    g_free(denoiser->measured);
    g_free(denoiser->response);
    g_free(denoiser->ceiling);
    g_free(denoiser);
}

/* The gathered samples, windowed over their own length. */
PV_VECTORISED static void measure(PvDenoiser *denoiser)
{
    const double *samples = pv_segmenter_samples(denoiser->segmenter);
    const size_t length = pv_segmenter_filled(denoiser->segmenter);
    double *windowed = pv_fft_samples(denoiser->fft);
    const double *window = denoiser->window;
    double scale = 1 / denoiser->window_energy;
    if (length < denoiser->size) {
        memset(windowed, 0, denoiser->size * sizeof *windowed);
        pv_window_fill((PvWindow){.kind = PV_WINDOW_HANN}, windowed, length);
        window = windowed;
        scale = 1 / pv_window_sums(window, length).sum_squares;
    }
    for (size_t j = 0; j < length; j++)
        windowed[j] = window[j] * pv_sound_sample(samples[j]);
    pv_fft_forward(denoiser->fft);

    const double complex *bins = pv_fft_bins(denoiser->fft);
    const double weight = denoiser->weight = denoiser->decay * denoiser->weight + 1;
    for (size_t k = 0; k < denoiser->bin_count; k++) {
        denoiser->power[k] = scale * pv_norm(bins[k]);
        denoiser->measured[k] += (denoiser->power[k] - denoiser->measured[k]) / weight;
    }
    if (denoiser->floor)
        pv_noise_floor_add(denoiser->floor, denoiser->power);
}

bool pv_denoiser_needs_survey(const PvDenoiser *denoiser)
{
    return denoiser->plan == PV_DENOISE_SURVEYED && denoiser->measuring;
}

void pv_denoiser_survey(PvDenoiser *denoiser, PvSamples samples)
{
    while (pv_segmenter_next(denoiser->segmenter, &samples.values, &samples.count))
        measure(denoiser);
}

void pv_denoiser_end_survey(PvDenoiser *denoiser)
{
    if (denoiser->weight == 0 && pv_segmenter_filled(denoiser->segmenter) > 0)
        measure(denoiser);
    update_model(denoiser);
}

void pv_denoiser_set_limit(PvDenoiser *denoiser, double limit_db)
{
    pv_wiener_set_limit(denoiser->wiener, limit_db);
}

void pv_denoiser_correct_noise(PvDenoiser *denoiser, const double *noise)
{
    for (size_t k = 0; k < denoiser->bin_count; k++)
        denoiser->correction[k] = noise ? noise[k] : (double)NAN;
    update_model(denoiser);
}

/* The model changes at the same sample, however the stream is cut. The first measurement does not
 * wait for a whole segment, so that the very start is filtered too. */
static void follow_and_filter(PvDenoiser *denoiser, PvTransfer transfer)
{
    const size_t first_glance = denoiser->size / 8 - 1; /* just before the filter's first frame */
    while (transfer.count > 0) {
        const bool starting = denoiser->weight == 0;
        const size_t filled = pv_segmenter_filled(denoiser->segmenter);
        PvTransfer part = transfer;
        part.count = starting ? MIN(part.count, first_glance - filled) : part.count;

        size_t left = part.count;
        const bool whole = pv_segmenter_next(denoiser->segmenter, &transfer.in, &left);
        part.count -= left;
        pv_wiener_process(denoiser->wiener, part);
        if (whole || (starting && filled + part.count == first_glance)) {
            measure(denoiser);
            update_model(denoiser);
        }
        transfer.out += part.count;
        transfer.count -= part.count;
    }
}

void pv_denoiser_process(PvDenoiser *denoiser, PvTransfer transfer)
{
    if (denoiser->plan == PV_DENOISE_FOLLOWING && denoiser->measuring)
        follow_and_filter(denoiser, transfer);
    else
        pv_wiener_process(denoiser->wiener, transfer);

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

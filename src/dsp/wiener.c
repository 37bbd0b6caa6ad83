#include "dsp/wiener.h"

#include "base/thread-pool.h"
#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/leakage.h"
#include "dsp/wiener-gain.h"

#include <string.h>

/* A long frame separates partials, and a short one keeps attacks from smearing. The adaptive mode
 * averages the two outputs, whose errors differ. In the bass the short frame cannot tell a voice
 * from the rumble beside it, so under the crossover the long one stands alone. */
#define CROSSOVER_HZ 300.0
#define LONG_FRAME_S 0.085
#define LONG_FRAMES_IN_MODEL 2L
#define SHORT_FRAMES_IN_LONG 4
#define HOPS_IN_FRAME 4
/* Enough samples to be worth waking a thread for. */
#define MODELS_IN_SHARED_BLOCK 2

/* Stands for no noise at all, and keeps |C|²/|N|² finite. */
#define LEAST_NOISE 1e-200

typedef struct {
    size_t size;
    size_t bin_count;
    double *window; /* a sine, before and after: its squares add up to a constant */
    PvLeakage leakage;
    PvFft *fft;
    PvGainTracker *tracker;
    double *noise;
    double *stationary;
    double *ceiling;
    double *gain;
    double *output; /* the sum of its frames, over the stretch of the filter's input */
} Resolution;

struct PvWiener {
    PvPoolWork work;
    PvWienerMode mode;
    size_t model_size;
    double least_gain;
    size_t resolution_count;
    Resolution resolutions[2]; /* the long one first */

    PvExchange exchange; /* whole long hops */
    size_t kept;         /* a long frame less a hop */
    double *input;       /* that many earlier samples, and then the exchange's */
    double crossing;     /* the step of a one-pole low-pass at the crossover */
    double bass;         /* its state */
    PvThreadPool *pool;
    const Resolution **jobs; /* one for each of the pool's slots */
};

size_t pv_wiener_model_size(double sample_rate_hz)
{
    return LONG_FRAMES_IN_MODEL *
           pv_fft_round_up((size_t)fmax(LONG_FRAME_S * sample_rate_hz / G_SQRT2, 128));
}

static void add_resolution(PvWiener *wiener, long ratio)
{
    const size_t size = wiener->model_size / (size_t)ratio;
    const size_t bins = pv_fft_bin_count(size);
    const Resolution resolution = {.size = size,
                                   .bin_count = bins,
                                   .window = g_new(double, size),
                                   .leakage = pv_leakage_make(size, ratio),
                                   .fft = pv_fft_new_invertible(size),
                                   .tracker = pv_gain_tracker_new(bins),
                                   .noise = g_new(double, bins),
                                   .stationary = g_new(double, bins),
                                   .ceiling = g_new(double, bins),
                                   .gain = g_new(double, bins),
                                   .output = g_new0(double, wiener->kept + wiener->exchange.size)};
    for (size_t j = 0; j < size; j++)
        resolution.window[j] = sin(G_PI * (double)j / (double)size);
    for (size_t k = 0; k < bins; k++) {
        resolution.noise[k] = LEAST_NOISE;
        resolution.stationary[k] = resolution.ceiling[k] = resolution.gain[k] = 1;
    }
    wiener->resolutions[wiener->resolution_count++] = resolution;
}

static void filter_block(PvPoolWork *work, PvPoolTask job);
static void add_output(PvPoolWork *work, PvPoolTask job);

PvWiener *pv_wiener_new(PvWienerMode mode, double sample_rate_hz)
{
    return pv_wiener_new_threaded(mode, sample_rate_hz, 1);
}

PvWiener *pv_wiener_new_threaded(PvWienerMode mode, double sample_rate_hz, size_t threads)
{
    PvWiener *wiener = g_new0(PvWiener, 1);
    wiener->work = (PvPoolWork){filter_block, add_output};
    wiener->mode = mode;
    wiener->crossing = 1 - exp(-2 * G_PI * CROSSOVER_HZ / sample_rate_hz);
    wiener->model_size = pv_wiener_model_size(sample_rate_hz);

    const bool shared = threads > 1 && mode == PV_WIENER_ADAPTIVE;
    const size_t size = wiener->model_size / LONG_FRAMES_IN_MODEL;
    const size_t hop = size / HOPS_IN_FRAME;
    wiener->exchange = pv_exchange_make(shared ? MODELS_IN_SHARED_BLOCK * wiener->model_size : hop);
    wiener->kept = size - hop;
    wiener->input = g_new0(double, wiener->kept + wiener->exchange.size);
    add_resolution(wiener, LONG_FRAMES_IN_MODEL);
    if (mode == PV_WIENER_ADAPTIVE)
        add_resolution(wiener, LONG_FRAMES_IN_MODEL * SHORT_FRAMES_IN_LONG);

    wiener->pool =
        pv_thread_pool_new(&wiener->work, shared ? G_N_ELEMENTS(wiener->resolutions) : 1);
    wiener->jobs = g_new(const Resolution *, pv_thread_pool_slot_count(wiener->pool));
    return wiener;
}

void pv_wiener_free(PvWiener *wiener)
{
    pv_thread_pool_free(wiener->pool);
    for (size_t i = 0; i < wiener->resolution_count; i++) {
        Resolution *resolution = &wiener->resolutions[i];
        pv_fft_free(resolution->fft);
        pv_gain_tracker_free(resolution->tracker);
        g_free(resolution->window);
        pv_leakage_clear(&resolution->leakage);
        g_free(resolution->noise);
        g_free(resolution->stationary);
        g_free(resolution->ceiling);
        g_free(resolution->gain);
        g_free(resolution->output);
    }
    pv_exchange_clear(&wiener->exchange);
    g_free(wiener->input);
    g_free(wiener->jobs);
    g_free(wiener);
}

void pv_wiener_set_model(PvWiener *wiener, PvWienerModel model)
{
    for (size_t i = 0; i < wiener->resolution_count; i++) {
        const Resolution *resolution = &wiener->resolutions[i];
        const bool stationary = wiener->mode == PV_WIENER_STATIONARY;
        pv_leakage_near(&resolution->leakage, model.noise, resolution->noise);
        if (model.ceiling)
            pv_leakage_near(&resolution->leakage, model.ceiling, resolution->ceiling);
        if (!stationary)
            pv_leakage_add_far(&resolution->leakage, resolution->noise);
        else
            pv_leakage_near(&resolution->leakage, model.measured, resolution->stationary);

        for (size_t k = 0; k < resolution->bin_count; k++) {
            const double noise = resolution->noise[k];
            if (stationary)
                resolution->stationary[k] =
                    noise > 0 ? 1 - noise / MAX(resolution->stationary[k], noise) : 1;
            if (!model.ceiling)
                resolution->ceiling[k] = 1;
            /* Σw² = size/2 */
            resolution->noise[k] = MAX(noise * (double)resolution->size / 2, LEAST_NOISE);
        }
    }
}

void pv_wiener_set_limit(PvWiener *wiener, double limit_db)
{
    wiener->least_gain = pow(10, -limit_db / 20);
}

PV_VECTORISED static void filter_frame(const PvWiener *wiener, const Resolution *resolution,
                                       size_t start)
{
    const size_t size = resolution->size;
    double *samples = pv_fft_samples(resolution->fft);
    double complex *bins = pv_fft_bins(resolution->fft);
    for (size_t j = 0; j < size; j++)
        samples[j] = resolution->window[j] * wiener->input[start + j];
    pv_fft_forward(resolution->fft);

    double *gain = resolution->gain;
    if (wiener->mode == PV_WIENER_ADAPTIVE)
        pv_gain_tracker_next(resolution->tracker, bins, resolution->noise, gain);
    else
        memcpy(gain, resolution->stationary, resolution->bin_count * sizeof *gain);
    const double least_gain = wiener->least_gain;
    for (size_t k = 0; k < resolution->bin_count; k++) {
        gain[k] = MAX(gain[k], least_gain) * resolution->ceiling[k];
        bins[k] *= gain[k];
    }

    pv_fft_inverse(resolution->fft);
    const double scale = 2.0 / HOPS_IN_FRAME / (double)size;
    for (size_t j = 0; j < size; j++)
        resolution->output[start + j] += scale * resolution->window[j] * samples[j];
}

/* Every frame of one resolution that ends among the new samples. */
static void filter_block(PvPoolWork *work, PvPoolTask job)
{
    const PvWiener *wiener = (const PvWiener *)work;
    const Resolution *resolution = wiener->jobs[job.slot];
    const size_t block = wiener->exchange.size;
    memmove(resolution->output, resolution->output + block, wiener->kept * sizeof(double));
    memset(resolution->output + wiener->kept, 0, block * sizeof(double));

    const size_t hop = resolution->size / HOPS_IN_FRAME;
    for (size_t end = wiener->kept + hop; end <= wiener->kept + block; end += hop)
        filter_frame(wiener, resolution, end - resolution->size);
}

/* Only the difference of the two outputs is high-passed, so where they agree nothing is changed. */
static void add_output(PvPoolWork *work, PvPoolTask job)
{
    PvWiener *wiener = (PvWiener *)work;
    const double *output = wiener->jobs[job.slot]->output;
    double *block = wiener->exchange.block;
    if (wiener->jobs[job.slot] == &wiener->resolutions[0]) {
        memcpy(block, output, wiener->exchange.size * sizeof *block);
        return;
    }
    const double step = wiener->crossing;
    double bass = wiener->bass;
    for (size_t j = 0; j < wiener->exchange.size; j++) {
        const double difference = (output[j] - block[j]) / 2;
        block[j] += (1 - step / 2) * (difference - bass);
        bass = (1 - step) * bass + (step * difference + PV_NEGLIGIBLE);
    }
    wiener->bass = bass;
}

void pv_wiener_process(PvWiener *wiener, PvTransfer transfer)
{
    const size_t block = wiener->exchange.size;
    while (pv_exchange_next(&wiener->exchange, &transfer)) {
        memmove(wiener->input, wiener->input + block, wiener->kept * sizeof(double));
        memcpy(wiener->input + wiener->kept, wiener->exchange.block, block * sizeof(double));
        for (size_t i = 0; i < wiener->resolution_count; i++) {
            wiener->jobs[pv_thread_pool_open_slot(wiener->pool)] = &wiener->resolutions[i];
            pv_thread_pool_submit(wiener->pool);
        }
        pv_thread_pool_settle(wiener->pool);
    }
}

size_t pv_wiener_latency(const PvWiener *wiener)
{
    return wiener->kept + wiener->exchange.size;
}

PvSamples pv_wiener_gain(const PvWiener *wiener)
{
    return (PvSamples){wiener->resolutions[0].gain, wiener->resolutions[0].bin_count};
}

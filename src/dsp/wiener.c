#include "dsp/wiener.h"

#include "base/crew.h"
#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/wiener-gain.h"

#include <string.h>

/* A long frame separates partials, and a short one keeps attacks from smearing. The adaptive mode
 * averages the two outputs, whose errors differ. */
#define LONG_FRAME_S 0.085
#define LONG_FRAMES_IN_MODEL 2L
#define SHORT_FRAMES_IN_LONG 4
#define HOPS_IN_FRAME 4
/* Enough samples to be worth waking a thread for. It is a power of two, like a hop. */
#define SHARED_BLOCK 16384

/* Further from a tone than this many bins, the sine window leaks less than −40 dB of it in all. */
#define LEAK_BINS 8L

/* Stands for no noise at all, and keeps |C|²/|N|² finite. */
#define LEAST_NOISE 1e-200

typedef struct {
    size_t size;
    size_t bin_count;
    long ratio;      /* bins of the model grid in one of these */
    double *window;  /* a sine, before and after: its squares add up to a constant */
    double *leakage; /* the share of a bin's power from each bin of that grid around it */
    PvFft *fft;
    PvGainTracker *tracker;
    double *noise;
    double *stationary;
    double *ceiling;
    double *gain;
    double *output; /* the sum of its frames, over the stretch of the filter's input */
} Resolution;

struct PvWiener {
    PvCrewWork work;
    PvWienerMode mode;
    size_t model_size;
    double least_gain;
    size_t resolution_count;
    Resolution resolutions[2]; /* the long one first */

    PvExchange exchange; /* whole long hops */
    size_t kept;         /* a long frame less a hop */
    double *input;       /* that many earlier samples, and then the exchange's */
    PvCrew *crew;
    const Resolution **jobs; /* one for each of the crew's slots */
};

size_t pv_wiener_model_size(double sample_rate_hz)
{
    return LONG_FRAMES_IN_MODEL *
           pv_fft_round_up((size_t)fmax(LONG_FRAME_S * sample_rate_hz / G_SQRT2, 128));
}

/* The sine window's power, x bins from a tone, is (cos πx / (1 − 4x²))². Its sidelobes are taken at
 * their tops: a hum that leaked more than the model says would pass for signal. */
static double *make_leakage(long ratio)
{
    const long count = 2 * LEAK_BINS * ratio + 1;
    double *leakage = g_new(double, count);
    double total = 0;
    for (long i = 0; i < count; i++) {
        const double x = fabs((double)i / (double)ratio - LEAK_BINS);
        const double amplitude = x == 0.5 ? G_PI / 4 : cos(G_PI * fmin(x, 1)) / (1 - 4 * x * x);
        leakage[i] = amplitude * amplitude;
        total += leakage[i];
    }
    for (long i = 0; i < count; i++)
        leakage[i] /= total;
    return leakage;
}

static void add_resolution(PvWiener *wiener, long ratio)
{
    const size_t size = wiener->model_size / (size_t)ratio;
    const size_t bins = pv_fft_bin_count(size);
    const Resolution resolution = {.size = size,
                                   .bin_count = bins,
                                   .ratio = ratio,
                                   .window = g_new(double, size),
                                   .leakage = make_leakage(ratio),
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

static void filter_block(PvCrewWork *work, PvCrewJob job);
static void add_output(PvCrewWork *work, PvCrewJob job);

PvWiener *pv_wiener_new(PvWienerMode mode, double sample_rate_hz)
{
    return pv_wiener_new_threaded(mode, sample_rate_hz, 1);
}

PvWiener *pv_wiener_new_threaded(PvWienerMode mode, double sample_rate_hz, size_t threads)
{
    PvWiener *wiener = g_new0(PvWiener, 1);
    wiener->work = (PvCrewWork){filter_block, add_output};
    wiener->mode = mode;
    wiener->model_size = pv_wiener_model_size(sample_rate_hz);

    const bool shared = threads > 1 && mode == PV_WIENER_ADAPTIVE;
    const size_t size = wiener->model_size / LONG_FRAMES_IN_MODEL;
    const size_t hop = size / HOPS_IN_FRAME;
    wiener->exchange = pv_exchange_make(shared ? MAX(hop, SHARED_BLOCK) : hop);
    wiener->kept = size - hop;
    wiener->input = g_new0(double, wiener->kept + wiener->exchange.size);
    add_resolution(wiener, LONG_FRAMES_IN_MODEL);
    if (mode == PV_WIENER_ADAPTIVE)
        add_resolution(wiener, LONG_FRAMES_IN_MODEL * SHORT_FRAMES_IN_LONG);

    wiener->crew = pv_crew_new(&wiener->work, shared ? G_N_ELEMENTS(wiener->resolutions) : 1);
    wiener->jobs = g_new(const Resolution *, pv_crew_slot_count(wiener->crew));
    return wiener;
}

void pv_wiener_free(PvWiener *wiener)
{
    pv_crew_free(wiener->crew);
    for (size_t i = 0; i < wiener->resolution_count; i++) {
        const Resolution *resolution = &wiener->resolutions[i];
        pv_fft_free(resolution->fft);
        pv_gain_tracker_free(resolution->tracker);
        g_free(resolution->window);
        g_free(resolution->leakage);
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

/* What a bin sees of a spectrum on the model grid, which is mirrored at both ends. */
static double coarse_value(const Resolution *resolution, const double *fine, size_t bin)
{
    const long reach = LEAK_BINS * resolution->ratio;
    const long nyquist = (long)resolution->size * resolution->ratio / 2;
    double sum = 0;
    for (long offset = -reach; offset <= reach; offset++)
        sum += resolution->leakage[reach + offset] *
               fine[nyquist - labs(nyquist - labs((long)bin * resolution->ratio + offset))];
    return sum;
}

void pv_wiener_set_model(PvWiener *wiener, PvWienerModel model)
{
    for (size_t i = 0; i < wiener->resolution_count; i++) {
        const Resolution *resolution = &wiener->resolutions[i];
        const size_t size = resolution->size;
        for (size_t k = 0; k < resolution->bin_count; k++) {
            const double noise = coarse_value(resolution, model.noise, k);
            resolution->noise[k] = MAX(noise * (double)size / 2, LEAST_NOISE); /* Σw² = size/2 */
            resolution->ceiling[k] = model.ceiling ? coarse_value(resolution, model.ceiling, k) : 1;
            if (wiener->mode == PV_WIENER_STATIONARY) {
                const double measured = coarse_value(resolution, model.measured, k);
                resolution->stationary[k] = noise > 0 ? 1 - noise / MAX(measured, noise) : 1;
            }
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
    const double scale = 2.0 / HOPS_IN_FRAME / (double)(size * wiener->resolution_count);
    for (size_t j = 0; j < size; j++)
        resolution->output[start + j] += scale * resolution->window[j] * samples[j];
}

/* Every frame of one resolution that ends among the new samples. */
static void filter_block(PvCrewWork *work, PvCrewJob job)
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

static void add_output(PvCrewWork *work, PvCrewJob job)
{
    const PvWiener *wiener = (const PvWiener *)work;
    const double *output = wiener->jobs[job.slot]->output;
    for (size_t j = 0; j < wiener->exchange.size; j++)
        wiener->exchange.block[j] += output[j];
}

void pv_wiener_process(PvWiener *wiener, PvTransfer transfer)
{
    const size_t block = wiener->exchange.size;
    while (pv_exchange_next(&wiener->exchange, &transfer)) {
        memmove(wiener->input, wiener->input + block, wiener->kept * sizeof(double));
        memcpy(wiener->input + wiener->kept, wiener->exchange.block, block * sizeof(double));
        memset(wiener->exchange.block, 0, block * sizeof(double));
        for (size_t i = 0; i < wiener->resolution_count; i++) {
            wiener->jobs[pv_crew_open_slot(wiener->crew)] = &wiener->resolutions[i];
            pv_crew_submit(wiener->crew);
        }
        pv_crew_settle(wiener->crew);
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

#include "acoustics/sinusoids.h"

#include "dsp/fft.h"

/* The floor is the lower third of the bins on one side of a peak, whichever side is higher. */
#define SIDE_GAP_BINS 2
#define SIDE_BINS 18
#define LEAST_PROMINENCE 5.0

#define LEAST_SHARE 1e-3     /* of the strongest amplitude */
#define LEAST_AMPLITUDE 3e-6 /* −110 dBFS */
#define LOWEST_BIN 4         /* below it, a peak overlaps its own mirror image */

/* Nuttall's window with a continuous derivative: sidelobes of −93 dB that fall 18 dB an octave. */
static const double nuttall[] = {0.355768, -0.487396, 0.144232, -0.012604};

struct PvSinusoidFinder {
    size_t count;
    size_t size;
    double bin_hz;
    double *window;
    double *slope; /* the window's derivative, per sample */
    double *amplitudes;
    PvFft *plain;
    PvFft *sloped;
};

PvSinusoidFinder *pv_sinusoid_finder_new(size_t sample_count, double sample_rate_hz)
{
    /* A little padding, to a length that is quick to transform. */
    const size_t grain = MAX(pv_fft_round_up(sample_count) / 16, 1);
    const size_t size = (sample_count + grain - 1) / grain * grain;
    PvSinusoidFinder *finder = g_new(PvSinusoidFinder, 1);
    *finder = (PvSinusoidFinder){.count = sample_count,
                                 .size = size,
                                 .bin_hz = sample_rate_hz / (double)size,
                                 .window = g_new0(double, sample_count),
                                 .slope = g_new0(double, sample_count),
                                 .amplitudes = g_new(double, pv_fft_bin_count(size)),
                                 .plain = pv_fft_new(size),
                                 .sloped = pv_fft_new(size)};

    /* Scaled so that a bin reads the amplitude of a tone on it. */
    const double scale = 2 / (nuttall[0] * (double)sample_count);
    for (size_t m = 0; m < G_N_ELEMENTS(nuttall); m++) {
        const double step = 2 * G_PI * (double)m / (double)sample_count;
        for (size_t j = 0; j < sample_count; j++) {
            finder->window[j] += scale * nuttall[m] * cos(step * (double)j);
            finder->slope[j] -= scale * nuttall[m] * step * sin(step * (double)j);
        }
    }
    return finder;
}

void pv_sinusoid_finder_free(PvSinusoidFinder *finder)
{
    g_free(finder->window);
    g_free(finder->slope);
    g_free(finder->amplitudes);
    pv_fft_free(finder->plain);
    pv_fft_free(finder->sloped);
    g_free(finder);
}

/* Returns the largest amplitude. */
static double transform(PvSinusoidFinder *finder, const double *samples)
{
    double mean = 0;
    for (size_t j = 0; j < finder->count; j++)
        mean += samples[j] * finder->window[j] / 2;

    double *plain = pv_fft_samples(finder->plain);
    double *sloped = pv_fft_samples(finder->sloped);
    for (size_t j = 0; j < finder->count; j++) {
        plain[j] = (samples[j] - mean) * finder->window[j];
        sloped[j] = (samples[j] - mean) * finder->slope[j];
    }
    pv_fft_forward(finder->plain);
    pv_fft_forward(finder->sloped);

    const double complex *bins = pv_fft_bins(finder->plain);
    double largest = 0;
    for (size_t k = 0; k < pv_fft_bin_count(finder->size); k++) {
        finder->amplitudes[k] = sqrt(pv_norm(bins[k]));
        largest = MAX(largest, finder->amplitudes[k]);
    }
    return largest;
}

/* The value that a third of them lie below, or infinity if that is not below `limit`. */
static double lower_third(const double *values, size_t count, double limit)
{
    double low[SIDE_BINS];
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        size_t at = found;
        if (values[i] >= limit)
            continue;
        for (found++; at > 0 && low[at - 1] > values[i]; at--)
            low[at] = low[at - 1];
        low[at] = values[i];
    }
    return count == 0 ? 0 : found > count / 3 ? low[count / 3] : HUGE_VAL;
}

static double floor_beside(const PvSinusoidFinder *finder, size_t bin)
{
    const double limit = finder->amplitudes[bin] / LEAST_PROMINENCE;
    const size_t below = MIN(bin - SIDE_GAP_BINS, SIDE_BINS);
    const size_t above = MIN(finder->size / 2 - bin - SIDE_GAP_BINS, SIDE_BINS);
    const double left = lower_third(finder->amplitudes + bin - SIDE_GAP_BINS - below, below, limit);
    return isinf(left) ? left
                       : fmax(left, lower_third(finder->amplitudes + bin + SIDE_GAP_BINS + 1, above,
                                                limit));
}

/* The window's gain for a tone `cycles` away, to 0.001 dB within the top of its lobe. */
static double lobe_gain(double cycles)
{
    return exp(-0.3736 * cycles * cycles);
}

void pv_sinusoids_find(PvSinusoidFinder *finder, const double *samples, PvSinusoids *found)
{
    const double least = fmax(LEAST_SHARE * transform(finder, samples), LEAST_AMPLITUDE);
    const double *amplitudes = finder->amplitudes;
    found->count = 0;
    for (size_t k = LOWEST_BIN;
         k + LOWEST_BIN <= finder->size / 2 && found->count < PV_SINUSOIDS_MAX; k++) {
        if (amplitudes[k] < least || amplitudes[k] <= amplitudes[k - 1] ||
            amplitudes[k] < amplitudes[k + 1])
            continue;
        const double floor = floor_beside(finder, k);
        if (isinf(floor))
            continue;

        /* ω = ω_k − Im(X′/X), which is exact for a steady tone. */
        const double complex ratio = pv_fft_bins(finder->sloped)[k] / pv_fft_bins(finder->plain)[k];
        const double bins = -cimag(ratio) * (double)finder->size / (2 * G_PI);
        if (fabs(bins) < 1)
            found->items[found->count++] = (PvSinusoid){
                ((double)k + bins) * finder->bin_hz,
                amplitudes[k] / lobe_gain(bins * (double)finder->count / (double)finder->size),
                floor};
    }
}

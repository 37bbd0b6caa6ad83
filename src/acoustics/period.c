#include "acoustics/period.h"

#include "dsp/fft.h"

#include <string.h>

/* A short period falls between whole lags, where the match would look poor and lose to its double.
 */
#define LAGS_PER_SAMPLE 4
#define LONGEST_SHARE 0.6
#define LEAST_CLARITY 0.5
#define NEARLY_AS_WELL 0.93

struct PvPeriodFinder {
    size_t count;
    size_t size;
    PvFft *forward;
    PvFft *inverse; /* larger, which interpolates */
};

PvPeriodFinder *pv_period_finder_new(size_t sample_count)
{
    const size_t size = pv_fft_round_up((size_t)((1 + LONGEST_SHARE) * (double)sample_count) + 2);
    PvPeriodFinder *finder = g_new(PvPeriodFinder, 1);
    *finder = (PvPeriodFinder){sample_count, size, pv_fft_new(size),
                               pv_fft_new_invertible(LAGS_PER_SAMPLE * size)};
    return finder;
}

void pv_period_finder_free(PvPeriodFinder *finder)
{
    pv_fft_free(finder->forward);
    pv_fft_free(finder->inverse);
    g_free(finder);
}

/* 2 Σ x_j x_(j+τ) / Σ (x_j² + x_(j+τ)²), which is 1 where the samples repeat exactly. */
static const double *likeness_by_lag(PvPeriodFinder *finder, const double *samples, size_t lags)
{
    const size_t count = finder->count;
    double *x = pv_fft_samples(finder->forward);
    double mean = 0;
    double energy = 0;
    for (size_t j = 0; j < count; j++)
        mean += samples[j] / (double)count;
    for (size_t j = 0; j < count; j++) {
        x[j] = samples[j] - mean;
        energy += 2 * x[j] * x[j];
    }
    /* What is left of a constant is only rounding. */
    const double least_energy = 1e-6 * energy + 1e-20 * mean * mean * (double)count;

    pv_fft_forward(finder->forward);
    double complex *bins = pv_fft_bins(finder->inverse);
    memset(bins, 0, pv_fft_bin_count(LAGS_PER_SAMPLE * finder->size) * sizeof *bins);
    for (size_t k = 0; k < finder->size / 2; k++)
        bins[k] = pv_norm(pv_fft_bins(finder->forward)[k]) / (double)finder->size;
    pv_fft_inverse(finder->inverse);

    double *likeness = pv_fft_samples(finder->inverse);
    for (size_t i = 0; i < lags; i++) {
        const size_t j = i / LAGS_PER_SAMPLE;
        likeness[i] = energy > least_energy ? 2 * likeness[i] / energy : 0;
        energy -= (x[j] * x[j] + x[count - 1 - j] * x[count - 1 - j]) / LAGS_PER_SAMPLE;
    }
    return likeness;
}

bool pv_period_find(PvPeriodFinder *finder, const double *samples, double *period)
{
    const size_t lags = (size_t)(LONGEST_SHARE * LAGS_PER_SAMPLE * (double)finder->count);
    const double *likeness = likeness_by_lag(finder, samples, lags);

    /* The lobe around lag 0 is no repetition. */
    size_t first = 1;
    while (first < lags && likeness[first] > 0)
        first++;
    double best = 0;
    for (size_t i = first; i + 1 < lags; i++)
        if (likeness[i] >= likeness[i + 1] && likeness[i] > likeness[i - 1])
            best = fmax(best, likeness[i]);
    if (best < LEAST_CLARITY)
        return false;

    /* The top of the first lobe that comes near the best. */
    size_t top = first;
    while (likeness[top] < NEARLY_AS_WELL * best)
        top++;
    for (size_t i = top; i + 1 < lags && likeness[i] > 0; i++)
        top = likeness[i] > likeness[top] ? i : top;

    const double bend = 2 * likeness[top] - likeness[top - 1] - likeness[top + 1];
    const double shift = bend > 0 ? (likeness[top + 1] - likeness[top - 1]) / (2 * bend) : 0;
    *period = ((double)top + CLAMP(shift, -1, 1)) / LAGS_PER_SAMPLE;
    return *period > 2;
}

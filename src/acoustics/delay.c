#include "acoustics/delay.h"

#include "dsp/fft.h"
#include "dsp/samples.h"

#define TAPER_SHARE 0.05     /* at each end, or the cuts would correlate at lag 0 */
#define WHITENING_DEPTH 0.01 /* bins further than this under the mean are not raised */

/* Unrelated sounds reach about 5 times the RMS somewhere, and music more. */
#define LEAST_PROMINENCE 12.0

struct PvDelayFinder {
    size_t size;
    PvFft *reference;
    PvFft *measured;
};

PvDelayFinder *pv_delay_finder_new(size_t longest)
{
    const size_t size = pv_fft_round_up(longest + longest / 2);
    PvDelayFinder *finder = g_new(PvDelayFinder, 1);
    *finder = (PvDelayFinder){size, pv_fft_new(size), pv_fft_new_invertible(size)};
    return finder;
}

void pv_delay_finder_free(PvDelayFinder *finder)
{
    pv_fft_free(finder->reference);
    pv_fft_free(finder->measured);
    g_free(finder);
}

static void transform(PvFft *fft, size_t size, PvSamples samples)
{
    double *tapered = pv_fft_samples(fft);
    double mean = 0;
    for (size_t j = 0; j < samples.count; j++)
        mean += samples.values[j] / (double)samples.count;
    for (size_t j = 0; j < samples.count; j++) {
        const double edge =
            (double)MIN(j, samples.count - 1 - j) / (TAPER_SHARE * (double)samples.count);
        tapered[j] = (samples.values[j] - mean) * (edge < 1 ? pow(sin(G_PI / 2 * edge), 2) : 1);
    }
    for (size_t j = samples.count; j < size; j++)
        tapered[j] = 0;
    pv_fft_forward(fft);
}

static double at_lag(const double *correlation, size_t size, int64_t lag)
{
    return fabs(correlation[lag < 0 ? lag + (int64_t)size : lag]);
}

int64_t pv_strongest_lag(const double *correlation, size_t size, size_t reach)
{
    int64_t best = 0;
    for (int64_t lag = -(int64_t)reach; lag <= (int64_t)reach; lag++)
        best = at_lag(correlation, size, lag) > at_lag(correlation, size, best) ? lag : best;
    return best;
}

bool pv_delay_find(PvDelayFinder *finder, const double *reference, const double *measured,
                   size_t count, int64_t *delay)
{
    const size_t size = finder->size;
    const size_t bins = pv_fft_bin_count(size);
    transform(finder->reference, size, (PvSamples){reference, count});
    transform(finder->measured, size, (PvSamples){measured, count});

    double complex *cross = pv_fft_bins(finder->measured);
    double mean = 0;
    for (size_t k = 0; k < bins; k++) {
        cross[k] *= conj(pv_fft_bins(finder->reference)[k]);
        mean += sqrt(pv_norm(cross[k])) / (double)bins;
    }
    for (size_t k = 0; k < bins; k++)
        cross[k] /= sqrt(pv_norm(cross[k])) + WHITENING_DEPTH * mean + PV_NEGLIGIBLE;
    pv_fft_inverse(finder->measured);

    const double *correlation = pv_fft_samples(finder->measured);
    const double rms = sqrt(pv_samples_energy((PvSamples){correlation, size}) / (double)count);
    *delay = pv_strongest_lag(correlation, size, count / 2);
    return at_lag(correlation, size, *delay) > LEAST_PROMINENCE * rms;
}

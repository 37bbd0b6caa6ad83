#include "dsp/leakage.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/samples.h"

#include <string.h>

/* Further from a tone than this many bins, the window leaks less than −40 dB of it in all. */
#define NEAR_BINS 8L

/* There the tops fall as 1/16x⁴. A few terms A·e^(−x/s)/s⁴ follow that, and each is a recursion. */
#define FAR_AMPLITUDE 0.02
static const double far_scales[] = {3, 12, 48, 192};

enum {
    FAR_TERMS = G_N_ELEMENTS(far_scales)
};

/* The sine window's power, x bins from a tone, is (cos πx / (1 − 4x²))². */
PvLeakage pv_leakage_make(size_t frame_size, long ratio)
{
    const long count = 2 * NEAR_BINS * ratio + 1;
    const long bin_count = (long)pv_fft_bin_count(frame_size);
    const PvLeakage leakage = {.ratio = ratio,
                               .bin_count = bin_count,
                               .shares = g_new(double, count),
                               .mirrored = g_new(double, (bin_count - 1) * ratio + count)};
    double total = 0;
    for (long i = 0; i < count; i++) {
        const double x = fabs((double)i / (double)ratio - NEAR_BINS);
        const double amplitude = x == 0.5 ? G_PI / 4 : cos(G_PI * fmin(x, 1)) / (1 - 4 * x * x);
        leakage.shares[i] = amplitude * amplitude;
        total += leakage.shares[i];
    }
    for (long i = 0; i < count; i++)
        leakage.shares[i] /= total;
    return leakage;
}

void pv_leakage_clear(PvLeakage *leakage)
{
    g_free(leakage->shares);
    g_free(leakage->mirrored);
}

PV_VECTORISED void pv_leakage_near(const PvLeakage *leakage, const double *fine, double *coarse)
{
    const long reach = NEAR_BINS * leakage->ratio;
    const long nyquist = (leakage->bin_count - 1) * leakage->ratio;
    double *mirrored = leakage->mirrored + reach;
    memcpy(mirrored, fine, (size_t)(nyquist + 1) * sizeof *fine);
    for (long k = 1; k <= reach; k++) {
        mirrored[-k] = fine[k];
        mirrored[nyquist + k] = fine[nyquist - k];
    }

    /* In channels, so that the sum is the same with any width of vector. */
    const double *shares = leakage->shares;
    for (long k = 0; k < leakage->bin_count; k++) {
        const double *around = leakage->mirrored + k * leakage->ratio;
        double channels[NEAR_BINS] = {0};
        for (long i = 0; i < 2 * reach; i += NEAR_BINS)
#pragma omp simd
            for (long channel = 0; channel < NEAR_BINS; channel++)
                channels[channel] += shares[i + channel] * around[i + channel];
        double sum = shares[2 * reach] * around[2 * reach];
        for (long channel = 0; channel < NEAR_BINS; channel++)
            sum += channels[channel];
        coarse[k] = sum;
    }
}

void pv_leakage_add_far(const PvLeakage *leakage, double *coarse)
{
    const long count = leakage->bin_count;
    double *near = memcpy(leakage->mirrored, coarse, (size_t)count * sizeof *coarse);
    double decays[FAR_TERMS];
    double weights[FAR_TERMS];
    for (size_t i = 0; i < FAR_TERMS; i++) {
        decays[i] = exp(-1 / far_scales[i]);
        weights[i] = FAR_AMPLITUDE / pow(far_scales[i], 4);
    }
    for (int upward = 0; upward < 2; upward++) {
        double tails[FAR_TERMS] = {0};
        for (long step = 0; step < count; step++) {
            const long k = upward ? step : count - 1 - step;
            for (size_t i = 0; i < FAR_TERMS; i++) {
                coarse[k] += weights[i] * tails[i];
                tails[i] = decays[i] * tails[i] + (near[k] + PV_NEGLIGIBLE);
            }
        }
    }
}

#include "dsp/wiener-gain.h"

#include "base/vector.h"
#include "dsp/fft.h"

#include <stdint.h>

/* The weight of the previous frame in Ephraim and Malah's decision-directed estimate. Their 0.98 is
 * needed to hide lone peaks of noise. The neighbourhood does that here, so attacks can stay sharp.
 */
#define MEMORY 0.75

/* A neighbourhood reaches this many bins, and this share of the frequency, to each side. */
#define REACH_BINS 4
#define REACH_SHARE 0.15
#define NEIGHBOURHOOD_MEMORY 0.5
/* Signal is surely present once a neighbourhood's SNR is this, or a lone bin's is in this range. */
#define SURE_NEIGHBOURHOOD 0.8
#define LONE_DOUBTFUL 3.0
#define LONE_SURE 8.0
/* Caps one bin's part in the running total, whose differences would otherwise lose their digits. */
#define LARGEST_PART 1e6

/* The bins of a neighbourhood. */
typedef struct {
    uint32_t first;
    uint32_t end;
} Span;

struct PvGainTracker {
    size_t bin_count;
    Span *spans;
    double *shares;        /* one over each span's length */
    double *ratio;         /* |C|²/|N|² of this frame, with a mirrored bin at each end */
    double *total;         /* its running total */
    double *previous_snr;  /* |S|²/|N|² as the last frame left it */
    double *neighbourhood; /* the mean ratio around each bin, smoothed over time */
};

PvGainTracker *pv_gain_tracker_new(size_t bin_count)
{
    PvGainTracker *tracker = g_new(PvGainTracker, 1);
    *tracker = (PvGainTracker){.bin_count = bin_count,
                               .spans = g_new(Span, bin_count),
                               .shares = g_new(double, bin_count),
                               .ratio = g_new0(double, bin_count + 2),
                               .total = g_new0(double, bin_count + 2),
                               .previous_snr = g_new0(double, bin_count),
                               .neighbourhood = g_new0(double, bin_count)};
    for (size_t k = 0; k < bin_count; k++) {
        const size_t reach = REACH_BINS + (size_t)(REACH_SHARE * (double)k);
        const Span span = {(uint32_t)(k - MIN(k, reach)), (uint32_t)MIN(k + reach + 1, bin_count)};
        tracker->spans[k] = span;
        tracker->shares[k] = 1.0 / (span.end - span.first);
    }
    return tracker;
}

void pv_gain_tracker_free(PvGainTracker *tracker)
{
    g_free(tracker->spans);
    g_free(tracker->shares);
    g_free(tracker->ratio);
    g_free(tracker->total);
    g_free(tracker->previous_snr);
    g_free(tracker->neighbourhood);
    g_free(tracker);
}

PV_VECTORISED static void measure_ratios(const PvGainTracker *tracker, const double complex *bins,
                                         const double *noise)
{
    const size_t count = tracker->bin_count;
    double *ratio = tracker->ratio + 1;
    double *parts = tracker->total + 1;
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        ratio[k] = pv_norm(bins[k]) / noise[k];
        parts[k] = MIN(ratio[k], LARGEST_PART);
    }
    ratio[-1] = ratio[1];
    ratio[count] = ratio[count - 2];

    /* In pairs, which halves the chain of additions that wait for each other. */
    double sum = 0;
    for (size_t k = 0; k < count; k += 2) {
        const double pair = parts[k] + parts[k + 1];
        parts[k] += sum;
        sum += pair;
        parts[k + 1] = sum;
    }
    parts[count] = 0;
}

/* From 0 to 1. Alone, a bin of noise often looks like signal; its surroundings seldom do. */
static inline double presence(double neighbourhood, double snr)
{
    const double around = (neighbourhood - 1) * (1 / SURE_NEIGHBOURHOOD);
    const double alone = (snr - LONE_DOUBTFUL) * (1 / (LONE_SURE - LONE_DOUBTFUL));
    const double evidence = MAX(around, alone);
    const double positive = MAX(evidence, 0);
    return MIN(positive, 1);
}

PV_VECTORISED static void find_gains(const PvGainTracker *tracker, double *gain)
{
    const size_t count = tracker->bin_count;
    const Span *spans = tracker->spans;
    const double *shares = tracker->shares;
    const double *total = tracker->total;
    const double *ratio = tracker->ratio;
    double *previous_snr = tracker->previous_snr;
    double *neighbourhood = tracker->neighbourhood;

    /* The scattered reads have a loop of their own, so that the next one is all vectors. */
    for (size_t k = 0; k < count; k++)
        gain[k] = total[spans[k].end] - total[spans[k].first];

#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        const double mean = gain[k] * shares[k];
        const double around =
            NEIGHBOURHOOD_MEMORY * neighbourhood[k] + (1 - NEIGHBOURHOOD_MEMORY) * MAX(mean, 1e-9);
        const double excess = (ratio[k] + 2 * ratio[k + 1] + ratio[k + 2]) / 4 - 1;
        const double snr = MEMORY * previous_snr[k] + (1 - MEMORY) * MAX(excess, 0);
        const double optimal = pv_optimal_gain(snr);
        const double kept = optimal * optimal * ratio[k + 1];
        neighbourhood[k] = around;
        previous_snr[k] = snr > 1e-9 ? kept : 0;
        gain[k] = optimal * presence(around, snr);
    }
}

void pv_gain_tracker_next(PvGainTracker *tracker, const double complex *bins, const double *noise,
                          double *gain)
{
    measure_ratios(tracker, bins, noise);
    find_gains(tracker, gain);
}

#include "dsp/wiener-gain.h"

#include "dsp/fft.h"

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

struct PvGainTracker {
    size_t bin_count;
    double *ratio;         /* |C|²/|N|² of this frame, with a mirrored bin at each end */
    double *total;         /* its running total */
    double *previous_snr;  /* |S|²/|N|² as the last frame left it */
    double *neighbourhood; /* the mean ratio around each bin, smoothed over time */
};

PvGainTracker *pv_gain_tracker_new(size_t bin_count)
{
    PvGainTracker *tracker = g_new(PvGainTracker, 1);
    *tracker =
        (PvGainTracker){bin_count, g_new0(double, bin_count + 2), g_new0(double, bin_count + 1),
                        g_new0(double, bin_count), g_new0(double, bin_count)};
    return tracker;
}

void pv_gain_tracker_free(PvGainTracker *tracker)
{
    g_free(tracker->ratio);
    g_free(tracker->total);
    g_free(tracker->previous_snr);
    g_free(tracker->neighbourhood);
    g_free(tracker);
}

/* From 0 to 1. Alone, a bin of noise often looks like signal; its surroundings seldom do. */
static double presence(PvGainTracker *tracker, size_t bin, double snr)
{
    const size_t reach = REACH_BINS + (size_t)(REACH_SHARE * (double)bin);
    const size_t first = bin - MIN(bin, reach);
    const size_t end = MIN(bin + reach + 1, tracker->bin_count);
    const double mean = (tracker->total[end] - tracker->total[first]) / (double)(end - first);

    double *around = &tracker->neighbourhood[bin];
    *around = NEIGHBOURHOOD_MEMORY * *around + (1 - NEIGHBOURHOOD_MEMORY) * MAX(mean, 1e-9);
    const double evidence = MAX((*around - 1) / SURE_NEIGHBOURHOOD,
                                (snr - LONE_DOUBTFUL) / (LONE_SURE - LONE_DOUBTFUL));
    return CLAMP(evidence, 0, 1);
}

void pv_gain_tracker_next(PvGainTracker *tracker, const double complex *bins, const double *noise,
                          double *gain)
{
    const size_t count = tracker->bin_count;
    double *ratio = tracker->ratio + 1;
    for (size_t k = 0; k < count; k++) {
        ratio[k] = pv_norm(bins[k]) / noise[k];
        tracker->total[k + 1] = tracker->total[k] + MIN(ratio[k], LARGEST_PART);
    }
    ratio[-1] = ratio[1];
    ratio[count] = ratio[count - 2];

    for (size_t k = 0; k < count; k++) {
        const double measured = (tracker->ratio[k] + 2 * ratio[k] + ratio[k + 1]) / 4;
        const double snr = MEMORY * tracker->previous_snr[k] + (1 - MEMORY) * MAX(measured - 1, 0);
        const double optimal = pv_optimal_gain(snr);
        tracker->previous_snr[k] = snr > 1e-9 ? optimal * optimal * ratio[k] : 0;
        gain[k] = optimal * presence(tracker, k, snr);
    }
}

/* The optimal gain Φ = |S|² / (|S|² + |N|²) of one frame, with |S|² estimated as the frames come.
 */
#pragma once

#include <complex.h>
#include <glib.h>

/* Φ, from |S|² / |N|². */
static inline double pv_optimal_gain(double snr)
{
    return snr / (1 + snr);
}

typedef struct PvGainTracker PvGainTracker;

PvGainTracker *pv_gain_tracker_new(size_t bin_count);
void pv_gain_tracker_free(PvGainTracker *tracker);

/* `noise` is the |X_k|² that noise alone would give, and is above zero. Never allocates. */
void pv_gain_tracker_next(PvGainTracker *tracker, const double complex *bins, const double *noise,
                          double *gain);

/* The maximum-entropy (all-poles) spectrum by Burg's method: x_j ≈ Σ a_m x_(j−m), m = 1 … M.
 * Its peaks tell frequency; only their area tells power. Only making one allocates. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>

#define PV_ORDER_AUTOMATIC 0
#define PV_ORDER_MAX 1000
#define PV_AUTOMATIC_ORDER_MAX 128

typedef struct PvBurg PvBurg;

/* For records of up to `longest` samples, and spectra on the bins of a transform of `size`. */
PvBurg *pv_burg_new(size_t longest, size_t size);
void pv_burg_free(PvBurg *burg);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvBurg, pv_burg_free)

/* Returns the order, which is under the one asked for if the record is too short for it, or is
 * already predicted to rounding error. */
size_t pv_burg_fit(PvBurg *burg, PvSamples record, size_t order);

/* Continues the record of the last fit by its model, once. */
void pv_burg_predict(PvBurg *burg, double *future, size_t count);

/* Adds weight · σ² / |1 − Σ a_m e^(−2πikm/size)|² of the last fit to each bin of `sum`. */
void pv_burg_add_spectrum(PvBurg *burg, double weight, double *sum);

/* Adds weight times the model's autocorrelation, at lags 0 to size − 1, to `lags`. */
void pv_burg_add_autocorrelation(PvBurg *burg, double weight, double *lags);

/* The E|X_k|² that Welch's method with a Hann window would measure of a sound with that
 * autocorrelation. A pole's peak can be far narrower than a bin; here it keeps its area, and so
 * tells its tone's level and frequency. */
void pv_burg_expected_periodogram(PvBurg *burg, const double *lags, double *power);

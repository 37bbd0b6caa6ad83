/* The least-squares series on a fundamental whose period need not divide the span.
 *
 * The terms are then not orthogonal, but nearly so: the span holds at least one period, and every
 * harmonic stays half a bin under Nyquist. The normal equations are therefore well conditioned, and
 * their matrix has a closed form, which makes them hundreds of times cheaper than QR at the same
 * accuracy. Only making a fitter allocates. */
#pragma once

#include "fit/series.h"

#include <glib.h>

#define PV_HARMONICS_MAX 512

typedef struct PvHarmonicFitter PvHarmonicFitter;

PvHarmonicFitter *pv_harmonic_fitter_new(size_t sample_count);
void pv_harmonic_fitter_free(PvHarmonicFitter *fitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvHarmonicFitter, pv_harmonic_fitter_free)

/* `period` is in samples, and at most their count. A degree above the highest gives the highest.
 * `fitted` gets the series at each sample. */
PvSeries pv_harmonic_fit(PvHarmonicFitter *fitter, const double *samples, double period,
                         size_t degree, double *fitted);

/* The period near `guess` whose harmonics leave the least residual. */
double pv_harmonic_refine(PvHarmonicFitter *fitter, const double *samples, double guess);

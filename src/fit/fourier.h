/* The least-squares series whose period is the span itself. Its terms are orthogonal on the
 * samples, so one FFT gives them all, and at degree ⌊M/2⌋ it passes through every sample. Only
 * making a fitter allocates. */
#pragma once

#include "fit/series.h"

#include <glib.h>

typedef struct PvFourierFitter PvFourierFitter;

PvFourierFitter *pv_fourier_fitter_new(size_t sample_count);
void pv_fourier_fitter_free(PvFourierFitter *fitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFourierFitter, pv_fourier_fitter_free)

/* A degree above the highest gives the highest. `fitted` gets the series at each sample. */
PvSeries pv_fourier_fit(PvFourierFitter *fitter, const double *samples, size_t degree,
                        double *fitted);

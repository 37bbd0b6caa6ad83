/* Fits a trigonometric polynomial to a span of sound, finding its fundamental if asked to.
 * Only making a fitter allocates. One thread at a time may use it. */
#pragma once

#include "acoustics/calibration.h"
#include "fit/series.h"

#include <glib.h>

#define PV_FIT_SAMPLES_MAX 1048576

typedef enum {
    PV_FIT_LOCKED, /* the harmonics of the sound's own fundamental */
    PV_FIT_SPAN,   /* the harmonics of the span */
    PV_FIT_GIVEN,  /* the harmonics of a given period */
} PvFitBasis;

typedef struct {
    PvFitBasis basis;
    size_t degree; /* or PV_DEGREE_AUTOMATIC; one above the highest gives the highest */
    double period; /* in samples and at most their count, for PV_FIT_GIVEN */
} PvFitRequest;

/* It borrows from the fitter, until the next fit. */
typedef struct {
    PvSeries series;
    const double *fitted;
    double residual_rms;
    double explained_share; /* of the mean square; NaN for silence */
} PvTrigFit;

typedef struct PvTrigFitter PvTrigFitter;

PvTrigFitter *pv_trig_fitter_new(size_t sample_count);
void pv_trig_fitter_free(PvTrigFitter *fitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTrigFitter, pv_trig_fitter_free)

/* False if there is no fundamental to lock on. The samples must be finite. */
bool pv_trig_fit(PvTrigFitter *fitter, const double *samples, PvFitRequest request, PvTrigFit *fit);

/* A span that holds enough periods of a low voice to lock on, and is short enough for vibrato. */
size_t pv_fit_default_samples(double sample_rate_hz);

/* "Degree 8 of 246.94 Hz · explains 99.2% · residual −41.0 dBFS". The caller frees it.
 * `calibration` may be NULL. */
char *pv_trig_fit_text(const PvTrigFit *fit, double sample_rate_hz,
                       const PvCalibration *calibration);

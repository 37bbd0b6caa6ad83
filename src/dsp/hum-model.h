/* Mains hum as Σ Re(a_h·e^(ihφ)), followed from frame to frame by Kalman filters: one for the phase
 * φ and its rate, and one for each amplitude. A frame counts for as little as other sound disturbs
 * it, so speech and notes that cross a harmonic leave it as it was. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <stdbool.h>

#define PV_HUM_HARMONICS 80

typedef struct {
    double complex amplitude;
    double variance;     /* of that */
    double disturbance;  /* the power of the other sound there, of late */
    double complex bias; /* the mean of the recent errors, each over its disturbance */
} PvHumHarmonic;

/* Time counts in hops, which are half a frame. */
typedef struct {
    size_t size; /* of a frame */
    size_t count;
    double phase; /* in the middle of the last frame */
    double turn;  /* radians in a hop */
    double phase_variance;
    double covariance;
    double turn_variance;
    bool missing; /* from the last frame, which was far too quiet to hold it */
    PvHumHarmonic harmonics[PV_HUM_HARMONICS]; /* from the fundamental up */
} PvHumModel;

/* It knows no amplitude yet. */
PvHumModel pv_hum_model_make(size_t size, double turn);

/* Takes the transform of a Hann frame that lies `hops` after the last. That may be negative. */
void pv_hum_model_update(PvHumModel *model, const double complex *bins, double hops);

/* a_h for h = `index` + 1, or as much of it as is surely hum. */
double complex pv_hum_model_amplitude(const PvHumModel *model, size_t index);

/* Where that harmonic lies, in bins. */
static inline double pv_hum_model_place(const PvHumModel *model, size_t index)
{
    return (double)(index + 1) * model->turn / G_PI;
}

/* The Hann window's response, that many bins from a tone. */
double pv_hann_lobe(double bins);

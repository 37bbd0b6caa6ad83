/* Follows the noise beneath a sound, from the sound's own periodograms. They are Hann frames that
 * overlap by half, and the noise comes in their units, bin by bin. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>

/* A surveyed noise has a spectrum for each stretch of this many hops. */
#define PV_STRETCH_HOPS 4

typedef enum {
    PV_TRACKING_LIVE,   /* knows only the past, and allocates nothing once it is made */
    PV_TRACKING_SURVEY, /* looks ahead too, and keeps about 6 MB for each hour */
} PvTracking;

typedef struct PvNoiseTracker PvNoiseTracker;

PvNoiseTracker *pv_noise_tracker_new(PvTracking tracking, size_t size, double sample_rate_hz);
void pv_noise_tracker_free(PvNoiseTracker *tracker);

void pv_noise_tracker_add(PvNoiseTracker *tracker, const double *power);

/* Live: the noise at the last periodogram. Zeros if there has been only digital silence. */
void pv_noise_tracker_latest(const PvNoiseTracker *tracker, double *noise);
/* Live: takes a rough periodogram that serves only until the first true one, and its samples. */
void pv_noise_tracker_glance(PvNoiseTracker *tracker, const double *power, PvSamples samples);

/* The others are for a survey that has ended. Past its end, the last stretch goes on. */
void pv_noise_tracker_end(PvNoiseTracker *tracker);
void pv_noise_tracker_stretch(const PvNoiseTracker *tracker, size_t stretch, double *noise);
void pv_noise_tracker_mean(const PvNoiseTracker *tracker, double *noise);

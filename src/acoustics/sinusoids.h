/* The sinusoids that stand out of a short stretch of sound. docs/mathematics-music.md has the
 * method. Only making a finder allocates. */
#pragma once

#include <glib.h>

#define PV_SINUSOIDS_MAX 80

/* A sinusoid is found if the next lies this many cycles in the stretch away, or more. */
#define PV_SINUSOID_SPACING_CYCLES 5.4

typedef struct {
    double frequency_hz;
    double amplitude;
    double floor; /* the amplitude of the noise beside it */
} PvSinusoid;

/* By rising frequency. If there are more, these are the lowest. */
typedef struct {
    size_t count;
    PvSinusoid items[PV_SINUSOIDS_MAX];
} PvSinusoids;

typedef struct PvSinusoidFinder PvSinusoidFinder;

PvSinusoidFinder *pv_sinusoid_finder_new(size_t sample_count, double sample_rate_hz);
void pv_sinusoid_finder_free(PvSinusoidFinder *finder);

void pv_sinusoids_find(PvSinusoidFinder *finder, const double *samples, PvSinusoids *found);

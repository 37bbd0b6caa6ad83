/* The exponential sweep, and the impulse response that a recording of it gives.
 * docs/rooms.md has the method. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>

/* It is measured from `low_hz` to `high_hz`, and fades in and out beyond them. */
typedef struct {
    double low_hz;
    double high_hz;
    double duration_s;
} PvSweep;

#define PV_SWEEP_LONGEST_S 40.0

/* Lowers `high_hz` to what the rate allows. It may then be under `low_hz`. */
PvSweep pv_sweep_confine(PvSweep sweep, double sample_rate_hz);

/* With an amplitude of 1. The sweep is confined. */
double pv_sweep_at(PvSweep sweep, double sample_rate_hz, double time_s);

/* An array of doubles that starts a little before the direct sound. The recording holds the sweep,
 * played at `amplitude` and at any delay. */
GArray *pv_sweep_deconvolve(PvSweep sweep, double amplitude, PvSamples recording,
                            double sample_rate_hz, GError **error);

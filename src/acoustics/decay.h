/* The energy decay curve of one band of an impulse response, freed from its noise floor, and the
 * decay times read from it. docs/rooms.md has the method. */
#pragma once

#include "dsp/samples.h"

/* Without the silence that an editor put after it, which would pass for the noise floor. That is
 * zeros, or what follows a cliff at the end of the true floor. */
PvSamples pv_decay_unpadded(PvSamples response);

/* Where the decay sinks into the noise, by Lundeby's iteration. Powers are per sample. */
typedef struct {
    size_t crossing;
    double noise;
    double tail;     /* the energy that the decay would have had beyond the crossing */
    double range_db; /* from the decay's start down to the noise; 0 if there is no decay */
} PvFloor;

PvFloor pv_floor_find(PvSamples response, double sample_rate_hz, double bandwidth_hz);

/* Schroeder's backward integral, in dB under its start: `floor.crossing` values, which never rise.
 * The caller frees them. */
double *pv_decay_curve(PvSamples response, PvFloor floor);

/* Of the decay alone. */
double pv_decay_energy(PvSamples response, PvFloor floor);

typedef struct {
    double seconds;      /* for 60 dB */
    double straightness; /* r²: 1 for a straight decay */
} PvDecayFit;

/* The least-squares line between two levels. NaN if the curve lacks them. */
PvDecayFit pv_decay_fit(PvSamples curve, double sample_rate_hz, double from_db, double to_db);

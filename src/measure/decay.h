/* The energy decay curve of one band of an impulse response, freed from its noise floor, and the
 * decay times read from it. docs/mathematics-acoustics.md has the method. */
#pragma once

#include "dsp/samples.h"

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

/* The time for 60 dB, by the least-squares line between two levels. NaN if the curve lacks them. */
double pv_decay_time_s(PvSamples curve, double sample_rate_hz, double from_db, double to_db);

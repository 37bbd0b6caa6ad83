/* Cuts a stream into overlapping segments, and hands the periodogram of each to a sink.
 *
 * Several threads may share the transforms. The sink still gets the same numbers in the same order,
 * and from one thread at a time. Only making one allocates. One thread at a time may use it. */
#pragma once

#include "dsp/samples.h"

/* The first member of whatever takes the periodograms. */
typedef struct PvPowerSink PvPowerSink;
struct PvPowerSink {
    void (*take)(PvPowerSink *sink, const double *power);
};

/* Segment i starts at sample ⌊phase + i · hop⌋. */
typedef struct {
    double hop;   /* from 1 to the window's length */
    double phase; /* from 0 to under 1 */
} PvStride;

typedef struct PvPeriodograms PvPeriodograms;

/* `window` and `sink` are borrowed. `threads` is the most to use, the caller's among them. With
 * one, the sink has each segment as soon as it is whole. */
PvPeriodograms *pv_periodograms_new(PvSamples window, PvStride stride, unsigned threads,
                                    PvPowerSink *sink);
/* The same, but each periodogram is an array of thirds, as in thirds.h. */
PvPeriodograms *pv_periodograms_new_in_thirds(PvSamples window, PvStride stride, unsigned threads,
                                              PvPowerSink *sink);
void pv_periodograms_free(PvPeriodograms *self);

/* Returns how many segments it made whole. */
size_t pv_periodograms_push(PvPeriodograms *self, PvSamples samples);

/* Waits until the sink has every whole segment. It is then left alone until the next push.
 * Returns how many samples there are of the next segment. */
size_t pv_periodograms_settle(PvPeriodograms *self);

/* After settling: the periodogram of those samples, under as many weights. */
void pv_periodograms_pad(PvPeriodograms *self, const double *weights, double *power);

/* Settles, and forgets those samples, so that no segment spans a loss. */
void pv_periodograms_restart(PvPeriodograms *self);

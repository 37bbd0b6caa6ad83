/* Samples by their position in a stream, each kept until a later one takes its place. Unlike a
 * history it may be written ahead, and never moves what it holds. One thread at a time may use it.
 */
#pragma once

#include "dsp/samples.h"

#include <stdint.h>

typedef struct {
    double *values;
    size_t capacity;
} PvSampleRing;

/* It starts as silence. */
PvSampleRing pv_sample_ring_make(size_t capacity);
void pv_sample_ring_clear(PvSampleRing *ring);

/* Each takes at most the capacity. */
void pv_sample_ring_write(const PvSampleRing *ring, uint64_t position, PvSamples samples);
void pv_sample_ring_read(const PvSampleRing *ring, uint64_t position, double *values, size_t count);

/* A copy of the `count` samples before `end`, which the caller frees. Never NULL. */
double *pv_sample_ring_before(const PvSampleRing *ring, uint64_t end, size_t count);

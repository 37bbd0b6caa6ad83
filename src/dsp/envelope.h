/* The least and the greatest sample in each of the equal parts of a stream, which is all that a
 * picture of a long one needs. The parts grow so that memory does not. Only making one allocates.
 */
#pragma once

#include "dsp/samples.h"

#include <glib.h>
#include <stdint.h>

#define PV_ENVELOPE_PARTS_MAX 131072

typedef struct {
    double least;
    double most;
} PvExtremes;

typedef struct {
    uint64_t samples;
    uint64_t part_samples; /* the last part may have fewer */
    size_t count;
    PvExtremes *parts;
} PvEnvelope;

PvEnvelope *pv_envelope_new(void);

/* Nothing may be added to a copy. */
PvEnvelope *pv_envelope_copy(const PvEnvelope *envelope);
void pv_envelope_free(PvEnvelope *envelope);

/* The samples must be finite. */
void pv_envelope_add(PvEnvelope *envelope, PvSamples samples);

/* Of the parts that the places from `from` up to `to` touch. Zeros if there are none. */
PvExtremes pv_envelope_extremes(const PvEnvelope *envelope, double from, double to);

/* Among those, the middle of the run of about `length` samples that swings the widest on average.
 */
double pv_envelope_loudest(const PvEnvelope *envelope, double from, double to, double length);

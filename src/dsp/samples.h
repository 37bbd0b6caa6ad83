/* A stretch of one channel, borrowed. */
#pragma once

#include <math.h>
#include <stddef.h>

typedef struct {
    const double *values;
    size_t count;
} PvSamples;

/* Beyond this, a sample's square could overflow in a sum. No sound is anywhere near it. */
#define PV_LARGEST_SAMPLE 1e30

/* Added in a recursion, this keeps it out of the slow subnormal numbers. Its square is zero. */
#define PV_NEGLIGIBLE 1e-200

/* A filter cannot skip a NaN, an infinity or an absurd value, so it takes silence in its place. */
static inline double pv_sound_sample(double sample)
{
    return fabs(sample) <= PV_LARGEST_SAMPLE ? sample : 0;
}

static inline double pv_samples_energy(PvSamples samples)
{
    double energy = 0;
    for (size_t j = 0; j < samples.count; j++)
        energy += samples.values[j] * samples.values[j];
    return energy;
}

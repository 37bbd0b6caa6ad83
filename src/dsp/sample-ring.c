#include "dsp/sample-ring.h"

#include <glib.h>
#include <string.h>

PvSampleRing pv_sample_ring_make(size_t capacity)
{
    return (PvSampleRing){.values = g_new0(double, capacity), .capacity = capacity};
}

void pv_sample_ring_clear(PvSampleRing *ring)
{
    g_clear_pointer(&ring->values, g_free);
}

void pv_sample_ring_write(const PvSampleRing *ring, uint64_t position, PvSamples samples)
{
    const size_t start = position % ring->capacity;
    const size_t before_wrap = MIN(samples.count, ring->capacity - start);
    memcpy(ring->values + start, samples.values, before_wrap * sizeof(double));
    memcpy(ring->values, samples.values + before_wrap,
           (samples.count - before_wrap) * sizeof(double));
}

void pv_sample_ring_read(const PvSampleRing *ring, uint64_t position, double *values, size_t count)
{
    const size_t start = position % ring->capacity;
    const size_t before_wrap = MIN(count, ring->capacity - start);
    memcpy(values, ring->values + start, before_wrap * sizeof *values);
    memcpy(values + before_wrap, ring->values, (count - before_wrap) * sizeof *values);
}

double *pv_sample_ring_before(const PvSampleRing *ring, uint64_t end, size_t count)
{
    double *values = g_new(double, count + 1);
    pv_sample_ring_read(ring, end - count, values, count);
    return values;
}

/* The radix-2 FFT by decimation in time, written to be read and stepped through. It works in place.
 * Its `size` is a power of two that divides the roots' size. A function that multiplies returns
 * the complex multiplications that it did, those by 1 and −i included. */
#pragma once

#include "dsp/dft.h"

/* It turns a and b into a + t·b and a − t·b, where t is the root of that power. */
typedef struct {
    size_t a; /* places among the values */
    size_t b;
    size_t power;
} PvButterfly;

/* log₂ size */
static inline unsigned pv_radix2_stage_count(size_t size)
{
    return g_bit_storage(size) - 1;
}

/* The index with its log₂ size bits in the opposite order. */
size_t pv_radix2_reversed(size_t index, size_t size);

/* Moves each value to its reversed index. */
void pv_radix2_reorder(double complex *values, size_t size);

/* One of the size/2 butterflies of a stage. Both count from 0. */
PvButterfly pv_radix2_butterfly(const PvRoots *roots, unsigned stage, size_t which);

/* Joins neighbouring transforms of 2^stage points into transforms of twice as many. */
size_t pv_radix2_stage(const PvRoots *roots, unsigned stage, double complex *values, size_t size);

/* The reordering, and then every stage. */
size_t pv_radix2_fft(const PvRoots *roots, double complex *values, size_t size);

/* The discrete Fourier transform as it is defined: X_k = Σ x_j W^(jk), with W = e^(−2πi/N).
 * This and the transforms built on its roots are for teaching; analysis uses dsp/fft.h. */
#pragma once

#include "dsp/fft.h"

/* The roots of unity W⁰ … W^(N−1), worked out once for any number of transforms. */
typedef struct {
    size_t size; /* N */
    double complex powers[];
} PvRoots;

/* Free them with g_free(). */
PvRoots *pv_roots_new(size_t size);

/* N samples to N bins, which must not overlap. Returns the complex multiplications that it did. */
size_t pv_dft(const PvRoots *roots, const double complex *samples, double complex *bins);

/* Two ways in which real signals halve the work of a complex FFT. A real signal's bins obey
 * X_(N−k) = conj X_k, which tells the real part's transform from the imaginary part's.
 *
 * N is the roots' size, a power of two. Each signal has N samples, and gets pv_fft_bin_count()
 * bins. `packed` gets the one complex transform. Both return their complex multiplications. */
#pragma once

#include "dsp/dft.h"

/* Two signals at once, as a + ib. `packed` has room for N. */
size_t pv_real_fft_pair(const PvRoots *roots, const double *a, const double *b,
                        double complex *packed, double complex *a_bins, double complex *b_bins);

/* One signal of two or more samples, as x_2j + i·x_(2j+1). `packed` has room for N/2. */
size_t pv_real_fft_half(const PvRoots *roots, const double *samples, double complex *packed,
                        double complex *bins);

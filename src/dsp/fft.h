/* The transform of a real signal of any length: X_k = Σ x_j e^(−2πijk/N), for k = 0 … ⌊N/2⌋.
 * Any thread may make one; one thread at a time may use it. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <math.h>

/* e^(i·radians) */
static inline double complex pv_phasor(double radians)
{
    return cos(radians) + sin(radians) * (double complex)I;
}

typedef struct PvFft PvFft;

PvFft *pv_fft_new(size_t size);
/* Also plans pv_fft_inverse(). */
PvFft *pv_fft_new_invertible(size_t size);
void pv_fft_free(PvFft *fft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFft, pv_fft_free)

static inline size_t pv_fft_bin_count(size_t size)
{
    return size / 2 + 1;
}

/* The transform's own buffers: `size` samples and pv_fft_bin_count() bins. Both start as zeros. */
double *pv_fft_samples(PvFft *fft);
double complex *pv_fft_bins(PvFft *fft);

/* From the samples to the bins. The samples are kept. */
void pv_fft_forward(PvFft *fft);

/* From the bins to `size` times the samples. The bins are lost. */
void pv_fft_inverse(PvFft *fft);

/* The smallest power of two that is at least `count`. */
size_t pv_fft_round_up(size_t count);

/* |z|², without the square root of cabs(). */
static inline double pv_norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Roughly how many times slower a sample is at this size than at a power of two. */
double pv_fft_relative_cost(size_t size);

/* The same sum for a complex signal, with k = 0 … N − 1. It is planned as PvFft is. */
typedef struct PvComplexFft PvComplexFft;

PvComplexFft *pv_complex_fft_new(size_t size);
void pv_complex_fft_free(PvComplexFft *fft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvComplexFft, pv_complex_fft_free)

/* The caller fills all `size` samples. */
double complex *pv_complex_fft_samples(PvComplexFft *fft);

/* Returns the bins, borrowed. The samples are kept. */
const double complex *pv_complex_fft_forward(PvComplexFft *fft);

#include "dsp/real-fft.h"

#include "dsp/radix2.h"

typedef struct {
    double complex of_real;
    double complex of_imaginary;
} Bins;

/* (Z_k + conj Z_(N−k))/2 and (Z_k − conj Z_(N−k))/2i, where Z_N is Z_0. */
static Bins separate(const double complex *packed, size_t size, size_t k)
{
    const double complex mirrored = conj(packed[k == 0 ? 0 : size - k]);
    const double complex odd = (packed[k] - mirrored) / 2;
    return (Bins){(packed[k] + mirrored) / 2, cimag(odd) - creal(odd) * (double complex)I};
}

size_t pv_real_fft_pair(const PvRoots *roots, const double *a, const double *b,
                        double complex *packed, double complex *a_bins, double complex *b_bins)
{
    const size_t size = roots->size;
    for (size_t j = 0; j < size; j++)
        packed[j] = a[j] + b[j] * (double complex)I;
    const size_t multiplications = pv_radix2_fft(roots, packed, size);
    for (size_t k = 0; k < pv_fft_bin_count(size); k++) {
        const Bins bins = separate(packed, size, k);
        a_bins[k] = bins.of_real;
        b_bins[k] = bins.of_imaginary;
    }
    return multiplications;
}

size_t pv_real_fft_half(const PvRoots *roots, const double *samples, double complex *packed,
                        double complex *bins)
{
    const size_t half = roots->size / 2;
    for (size_t j = 0; j < half; j++)
        packed[j] = samples[2 * j] + samples[2 * j + 1] * (double complex)I;
    size_t multiplications = pv_radix2_fft(roots, packed, half);

    /* A butterfly joins the even and the odd samples' bins into X_k and X_(N/2+k), and the
     * second is the conjugate of X_(N/2−k). */
    for (size_t k = 0; k <= half / 2; k++, multiplications++) {
        const Bins parts = separate(packed, half, k);
        const double complex turned = roots->powers[k] * parts.of_imaginary;
        bins[k] = parts.of_real + turned;
        bins[half - k] = conj(parts.of_real - turned);
    }
    return multiplications;
}

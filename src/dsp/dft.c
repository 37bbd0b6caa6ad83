#include "dsp/dft.h"

PvRoots *pv_roots_new(size_t size)
{
    PvRoots *roots = g_malloc(sizeof *roots + size * sizeof *roots->powers);
    roots->size = size;
    for (size_t m = 0; m < size; m++)
        roots->powers[m] = pv_phasor(-2 * G_PI * (double)m / (double)size);
    return roots;
}

size_t pv_dft(const PvRoots *roots, const double complex *samples, double complex *bins)
{
    const size_t size = roots->size;
    size_t multiplications = 0;
    for (size_t k = 0; k < size; k++) {
        double complex sum = 0;
        size_t power = 0; /* jk mod N, kept without a division */
        for (size_t j = 0; j < size; j++, multiplications++) {
            sum += samples[j] * roots->powers[power];
            power = power + k < size ? power + k : power + k - size;
        }
        bins[k] = sum;
    }
    return multiplications;
}

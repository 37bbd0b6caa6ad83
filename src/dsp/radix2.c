#include "dsp/radix2.h"

size_t pv_radix2_reversed(size_t index, size_t size)
{
    size_t reversed = 0;
    for (size_t rest = size; rest > 1; rest /= 2, index /= 2)
        reversed = 2 * reversed + index % 2;
    return reversed;
}

void pv_radix2_reorder(double complex *values, size_t size)
{
    for (size_t j = 0; j < size; j++) {
        const size_t other = pv_radix2_reversed(j, size);
        if (other > j) {
            const double complex value = values[j];
            values[j] = values[other];
            values[other] = value;
        }
    }
}

PvButterfly pv_radix2_butterfly(const PvRoots *roots, unsigned stage, size_t which)
{
    /* It joins bin k of two transforms of `half` points, with the root e^(−2πik/(2·half)). */
    const size_t half = (size_t)1 << stage;
    const size_t k = which % half;
    const size_t first = 2 * (which - k);
    return (PvButterfly){first + k, first + half + k, k * (roots->size >> (stage + 1))};
}

size_t pv_radix2_stage(const PvRoots *roots, unsigned stage, double complex *values, size_t size)
{
    size_t multiplications = 0;
    for (size_t which = 0; which < size / 2; which++, multiplications++) {
        const PvButterfly butterfly = pv_radix2_butterfly(roots, stage, which);
        const double complex turned = roots->powers[butterfly.power] * values[butterfly.b];
        values[butterfly.b] = values[butterfly.a] - turned;
        values[butterfly.a] += turned;
    }
    return multiplications;
}

size_t pv_radix2_fft(const PvRoots *roots, double complex *values, size_t size)
{
    g_assert(size == pv_fft_round_up(size) && roots->size % size == 0);
    pv_radix2_reorder(values, size);
    size_t multiplications = 0;
    for (unsigned stage = 0; stage < pv_radix2_stage_count(size); stage++)
        multiplications += pv_radix2_stage(roots, stage, values, size);
    return multiplications;
}

#include "dsp/minimum-phase.h"

#include "dsp/fft.h"

/* Its log spectrum is that of the cepstrum folded onto positive times. */
double *pv_minimum_phase(const double *gains_db, size_t size)
{
    g_autoptr(PvFft) fft = pv_fft_new_invertible(size);
    double complex *bins = pv_fft_bins(fft);
    double *samples = pv_fft_samples(fft);
    for (size_t k = 0; k <= size / 2; k++)
        bins[k] = gains_db[k] * G_LN10 / 20 / (double)size;
    pv_fft_inverse(fft);
    for (size_t j = 1; j < size / 2; j++) {
        samples[j] *= 2;
        samples[size - j] = 0;
    }

    pv_fft_forward(fft);
    for (size_t k = 0; k <= size / 2; k++)
        bins[k] = cexp(bins[k]) / (double)size;
    pv_fft_inverse(fft);
    return g_memdup2(samples, size * sizeof *samples);
}

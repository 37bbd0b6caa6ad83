#include "dsp/thirds.h"

#include "base/vector.h"
#include "dsp/fft.h"

struct PvThirdsFft {
    size_t size;
    PvComplexFft *fft;
    double complex *shift; /* moves every frequency down by a third of a bin */
};

PvThirdsFft *pv_thirds_fft_new(size_t size)
{
    PvThirdsFft *self = g_new(PvThirdsFft, 1);
    *self = (PvThirdsFft){
        .size = size, .fft = pv_complex_fft_new(size), .shift = g_new(double complex, size)};
    for (size_t j = 0; j < size; j++)
        self->shift[j] = pv_phasor(-2 * G_PI * (double)j / (double)(PV_THIRDS * size));
    return self;
}

void pv_thirds_fft_free(PvThirdsFft *self)
{
    pv_complex_fft_free(self->fft);
    g_free(self->shift);
    g_free(self);
}

PV_VECTORISED static void modulate(const double *restrict samples,
                                   const double complex *restrict shift,
                                   double complex *restrict shifted, size_t size)
{
    for (size_t j = 0; j < size; j++)
        shifted[j] = samples[j] * shift[j];
}

/* A real signal has the same power at k + ⅔ as at −k − 1 + ⅓. */
PV_VECTORISED static void unfold(const double complex *restrict bins, size_t size,
                                 double *restrict thirds)
{
    const size_t bin_count = pv_fft_bin_count(size);
    for (size_t k = 0; k < bin_count; k++)
        thirds[bin_count + k] = pv_norm(bins[k]);
    for (size_t k = 0; k < bin_count; k++)
        thirds[2 * bin_count + k] = pv_norm(bins[size - 1 - k]);
}

void pv_thirds_fft_power(PvThirdsFft *self, const double *samples, double *thirds)
{
    modulate(samples, self->shift, pv_complex_fft_samples(self->fft), self->size);
    unfold(pv_complex_fft_forward(self->fft), self->size, thirds);
}

#include "dsp/sine-cosine.h"

#include "dsp/fft.h"

#include <string.h>

/* With N zeros after the values, bin k is Σ f_j (cos(πjk/N) − i·sin(πjk/N)). */
static PvFft *transform_padded(PvSamples values)
{
    PvFft *fft = pv_fft_new(2 * values.count);
    memcpy(pv_fft_samples(fft), values.values, values.count * sizeof *values.values);
    pv_fft_forward(fft);
    return fft;
}

void pv_sine_transform(PvSamples values, double *transform)
{
    g_autoptr(PvFft) fft = transform_padded(values);
    for (size_t k = 0; k < values.count; k++)
        transform[k] = 0 - cimag(pv_fft_bins(fft)[k]);
}

void pv_cosine_transform(PvSamples values, double *transform)
{
    g_autoptr(PvFft) fft = transform_padded(values);
    for (size_t k = 0; k < values.count; k++)
        transform[k] = creal(pv_fft_bins(fft)[k]);
}

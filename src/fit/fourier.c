#include "fit/fourier.h"

#include "dsp/fft.h"
#include "dsp/samples.h"

#include <string.h>

struct PvFourierFitter {
    size_t count;
    PvFft *fft;
    double *a;
    double *b;
    double *explained;
};

PvFourierFitter *pv_fourier_fitter_new(size_t sample_count)
{
    const size_t terms = pv_fft_bin_count(sample_count);
    PvFourierFitter *fitter = g_new(PvFourierFitter, 1);
    *fitter = (PvFourierFitter){sample_count, pv_fft_new_invertible(sample_count),
                                g_new(double, terms), g_new(double, terms), g_new(double, terms)};
    return fitter;
}

void pv_fourier_fitter_free(PvFourierFitter *fitter)
{
    pv_fft_free(fitter->fft);
    g_free(fitter->a);
    g_free(fitter->b);
    g_free(fitter->explained);
    g_free(fitter);
}

PvSeries pv_fourier_fit(PvFourierFitter *fitter, const double *samples, size_t degree,
                        double *fitted)
{
    const size_t count = fitter->count;
    const size_t highest = count / 2;
    double complex *bins = pv_fft_bins(fitter->fft);
    memcpy(pv_fft_samples(fitter->fft), samples, count * sizeof *samples);
    pv_fft_forward(fitter->fft);

    /* a_k − i·b_k = (−1)^k (2/M) X_k */
    for (size_t k = 0; k <= highest; k++) {
        const double scale = (k % 2 == 0 ? 2 : -2) / (double)count;
        const bool real = k == 0 || 2 * k == count;
        fitter->a[k] = scale * creal(bins[k]);
        fitter->b[k] = real ? 0 : -scale * cimag(bins[k]);
        fitter->explained[k] = (real ? 1 : 2) * pv_norm(bins[k]) / (double)count;
    }
    if (degree == PV_DEGREE_AUTOMATIC)
        degree = pv_series_choose_degree(fitter->explained, highest,
                                         pv_samples_energy((PvSamples){samples, count}), count);
    degree = MIN(degree, highest);

    for (size_t k = 0; k <= highest; k++)
        bins[k] *= k <= degree ? 1 / (double)count : 0;
    pv_fft_inverse(fitter->fft);
    memcpy(fitted, pv_fft_samples(fitter->fft), count * sizeof *fitted);
    return (PvSeries){count, (double)count, degree, highest, fitter->a, fitter->b};
}

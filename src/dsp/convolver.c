#include "dsp/convolver.h"

#include <string.h>

struct PvConvolver {
    PvExchange exchange;
    PvFft *fft;       /* of two blocks */
    double *previous; /* the block before this one */
    size_t partitions;
    double complex *response; /* the spectrum of each partition */
    double complex *history;  /* the spectra of the latest inputs, in a ring */
    size_t newest;
};

PvConvolver *pv_convolver_new(PvSamples response, size_t block)
{
    const size_t bins = block + 1;
    PvConvolver *convolver = g_new0(PvConvolver, 1);
    convolver->exchange = pv_exchange_make(block);
    convolver->fft = pv_fft_new_invertible(2 * block);
    convolver->previous = g_new0(double, block);
    convolver->partitions = (response.count + block - 1) / block;
    convolver->response = g_new0(double complex, (convolver->partitions * bins));
    convolver->history = g_new0(double complex, (convolver->partitions * bins));

    /* The inverse transform's factor is folded into the response. */
    double *samples = pv_fft_samples(convolver->fft);
    for (size_t p = 0; p < convolver->partitions; p++) {
        for (size_t j = 0; j < block; j++) {
            const size_t at = p * block + j;
            samples[j] = at < response.count ? response.values[at] / (2 * (double)block) : 0;
        }
        pv_fft_forward(convolver->fft);
        memcpy(convolver->response + p * bins, pv_fft_bins(convolver->fft),
               bins * sizeof(double complex));
    }
    return convolver;
}

void pv_convolver_free(PvConvolver *convolver)
{
    pv_exchange_clear(&convolver->exchange);
    pv_fft_free(convolver->fft);
    g_free(convolver->previous);
    g_free(convolver->response);
    g_free(convolver->history);
    g_free(convolver);
}

static void convolve_block(PvConvolver *convolver)
{
    const size_t block = convolver->exchange.size;
    const size_t bins = block + 1;
    const size_t partitions = convolver->partitions;
    double *samples = pv_fft_samples(convolver->fft);
    double complex *spectrum = pv_fft_bins(convolver->fft);

    memcpy(samples, convolver->previous, block * sizeof *samples);
    memcpy(samples + block, convolver->exchange.block, block * sizeof *samples);
    memcpy(convolver->previous, convolver->exchange.block, block * sizeof *samples);
    pv_fft_forward(convolver->fft);
    convolver->newest = (convolver->newest + partitions - 1) % partitions;
    memcpy(convolver->history + convolver->newest * bins, spectrum, bins * sizeof *spectrum);

    memset(spectrum, 0, bins * sizeof *spectrum);
    for (size_t p = 0; p < partitions; p++) {
        const double complex *input =
            convolver->history + (convolver->newest + p) % partitions * bins;
        const double complex *response = convolver->response + p * bins;
        for (size_t k = 0; k < bins; k++)
            spectrum[k] += input[k] * response[k];
    }

    /* The first half has wrapped around. */
    pv_fft_inverse(convolver->fft);
    memcpy(convolver->exchange.block, samples + block, block * sizeof *samples);
}

void pv_convolver_process(PvConvolver *convolver, PvTransfer transfer)
{
    while (pv_exchange_next(&convolver->exchange, &transfer))
        convolve_block(convolver);
}

size_t pv_convolver_fast_block(size_t response_count)
{
    return CLAMP(pv_fft_round_up(response_count), 2048, 131072);
}

static void transform_padded(PvFft *fft, size_t size, PvSamples samples)
{
    for (size_t j = 0; j < size; j++)
        pv_fft_samples(fft)[j] = j < samples.count ? samples.values[j] : 0;
    pv_fft_forward(fft);
}

const double *pv_convolve_circular(PvFft *fft, size_t size, PvSamples a, PvSamples b)
{
    const size_t bins = pv_fft_bin_count(size);
    double complex *spectrum = pv_fft_bins(fft);
    transform_padded(fft, size, b);
    g_autofree double complex *of_b = g_memdup2(spectrum, bins * sizeof *spectrum);
    transform_padded(fft, size, a);
    for (size_t k = 0; k < bins; k++)
        spectrum[k] *= of_b[k] / (double)size;
    pv_fft_inverse(fft);
    return pv_fft_samples(fft);
}

/* It is the convolution with b reversed. */
double *pv_correlate(PvSamples a, PvSamples b)
{
    const size_t count = a.count + b.count - 1;
    const size_t size = pv_fft_round_up(count);
    g_autoptr(PvFft) fft = pv_fft_new_invertible(size);
    g_autofree double *reversed = g_new(double, b.count);
    for (size_t j = 0; j < b.count; j++)
        reversed[j] = b.values[b.count - 1 - j];
    return g_memdup2(pv_convolve_circular(fft, size, a, (PvSamples){reversed, b.count}),
                     count * sizeof(double));
}

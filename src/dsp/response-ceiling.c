#include "dsp/response-ceiling.h"

#include "dsp/fft.h"

/* U takes the signal for white. This allows for its being stronger at some frequencies. */
#define SIGNAL_ALLOWANCE 4.0

/* Folding a response in time samples its transform exactly, however long it is. */
PvResponseCeiling pv_response_ceiling_make(PvSamples response, size_t size)
{
    const size_t count = pv_fft_bin_count(size);
    const PvResponseCeiling ceiling = {
        .count = count, .response = g_new(double, count), .values = g_new0(double, count)};
    g_autoptr(PvFft) fft = pv_fft_new(size);
    for (size_t j = 0; j < response.count; j++)
        pv_fft_samples(fft)[j % size] += response.values[j];
    pv_fft_forward(fft);
    for (size_t k = 0; k < count; k++)
        ceiling.response[k] = pv_norm(pv_fft_bins(fft)[k]);
    return ceiling;
}

void pv_response_ceiling_clear(PvResponseCeiling *ceiling)
{
    g_free(ceiling->response);
    g_free(ceiling->values);
}

void pv_response_ceiling_update(const PvResponseCeiling *ceiling, const double *measured,
                                const double *noise)
{
    double signal = 0;
    double passed = 0;
    for (size_t k = 0; k < ceiling->count; k++) {
        signal += MAX(measured[k] - noise[k], 0);
        passed += ceiling->response[k];
    }
    for (size_t k = 0; k < ceiling->count; k++) {
        const double expected =
            passed > 0 ? SIGNAL_ALLOWANCE * signal / passed * ceiling->response[k] : 0;
        ceiling->values[k] = noise[k] > 0 ? expected / (expected + noise[k]) : 1;
    }
}

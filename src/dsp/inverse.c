#include "dsp/inverse.h"

#include "base/error.h"
#include "base/number.h"
#include "dsp/fft.h"

#include <glib/gi18n.h>
#include <string.h>

/* An inverse is endless. It is lengthened until its tails hold less than this share of its energy,
 * or until it has this many taps or four times the response's. */
#define NEGLIGIBLE_ENERGY 1e-20
#define MOST_TAPS 262144

static const PvRemarkKind regularised = {.code = "response-near-zero"};

/* With time 0 in the middle, since a response that is not of minimum phase has an inverse that
 * begins before it. */
static PvInverse *design(PvSamples response, double floor_db, size_t size)
{
    const size_t bin_count = pv_fft_bin_count(size);
    g_autoptr(PvFft) fft = pv_fft_new_invertible(size);
    double complex *bins = pv_fft_bins(fft);
    for (size_t j = 0; j < response.count; j++)
        pv_fft_samples(fft)[j] = response.values[j];
    pv_fft_forward(fft);

    double highest = 0;
    for (size_t k = 0; k < bin_count; k++)
        highest = MAX(highest, pv_norm(bins[k]));
    const double least = highest * pow(10, -floor_db / 10);

    PvInverse *inverse = g_new0(PvInverse, 1);
    for (size_t k = 0; k < bin_count; k++) {
        inverse->lost_share += pv_norm(bins[k]) < least ? 1 / (double)bin_count : 0;
        bins[k] = conj(bins[k]) / (MAX(pv_norm(bins[k]), least) * (double)size);
    }
    pv_fft_inverse(fft);

    inverse->taps = g_new0(double, size);
    inverse->count = size;
    inverse->delay = size / 2;
    for (size_t j = 0; j < size; j++)
        inverse->taps[j] = pv_fft_samples(fft)[(j + size / 2) % size];
    return inverse;
}

/* Drops the negligible taps at both ends, but never the one for time 0. */
static void trim(PvInverse *inverse)
{
    const double *taps = inverse->taps;
    const double allowed = NEGLIGIBLE_ENERGY * pv_samples_energy((PvSamples){taps, inverse->count});
    size_t first = 0;
    size_t last = inverse->count - 1;
    double dropped = taps[first] * taps[first];
    while (first < inverse->delay && dropped < allowed)
        dropped += pow(taps[++first], 2);
    dropped = taps[last] * taps[last];
    while (last > inverse->delay && dropped < allowed)
        dropped += pow(taps[--last], 2);

    inverse->count = last - first + 1;
    inverse->delay -= first;
    memmove(inverse->taps, taps + first, inverse->count * sizeof *taps);
}

PvInverse *pv_inverse_new(PvSamples response, double floor_db, GError **error)
{
    if (pv_samples_energy(response) < 1 / (PV_LARGEST_SAMPLE * PV_LARGEST_SAMPLE)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("The response is all zeros, so nothing can undo it"));
        return NULL;
    }

    for (size_t size = pv_fft_round_up(MAX(4 * response.count, 4096));; size *= 2) {
        PvInverse *inverse = design(response, floor_db, size);
        trim(inverse);
        const bool died_away = MAX(inverse->delay, inverse->count - inverse->delay) < size * 3 / 8;
        if (died_away || size >= MOST_TAPS)
            return inverse;
        pv_inverse_free(inverse);
    }
}

void pv_inverse_free(PvInverse *inverse)
{
    g_free(inverse->taps);
    g_free(inverse);
}

PvRemark pv_inverse_remark(const PvInverse *inverse)
{
    if (inverse->lost_share == 0)
        return (PvRemark){0};
    return pv_remark_make(&regularised,
                          _("The response is near zero in %s%% of the band. The division was "
                            "regularised there, and those frequencies cannot be restored."),
                          pv_number_rounded(MIN(100 * inverse->lost_share, 99), 2).text);
}

#include "acoustics/tone-fit.h"

#include <math.h>

#define MOST_REACH 3

/* The amplitudes around a peak, at their offsets from it in cells. */
typedef struct {
    const PvLobes *lobes;
    size_t count;
    double offsets[2 * MOST_REACH + 1];
    double amplitudes[2 * MOST_REACH + 1];
} Neighbourhood;

typedef struct {
    double amplitude;
    double residual;
} Fit;

/* Is there a higher bin within `distance`, which is negative for the lower side? */
static bool is_crowded(const PvSpectrum *spectrum, size_t bin, long distance)
{
    const long first = MAX((long)bin + MIN(distance, 0), 0);
    const long last = MIN((long)bin + MAX(distance, 0), (long)spectrum->bin_count - 1);
    for (long k = first; k <= last; k++)
        if (spectrum->power[k] > spectrum->power[bin])
            return true;
    return false;
}

static Neighbourhood neighbourhood(const PvSpectrum *spectrum, size_t bin, double cells_per_bin)
{
    /* The lobe's flanks tell the frequency, and a flat top has them further out. */
    const double half_width = pv_lobes_main_half_width(spectrum->lobes);
    const long reach = CLAMP((long)(half_width / 2), 1, MOST_REACH);
    const long stride = MAX((long)(0.5 / cells_per_bin), 1);

    /* A flank that lies in the main lobe of a stronger tone is left out, or kept short if both do.
     */
    const long clearance = reach * stride + (long)ceil(half_width / cells_per_bin) - 1;
    const bool crowded_below = is_crowded(spectrum, bin, -clearance);
    const bool crowded_above = is_crowded(spectrum, bin, clearance);
    const long crowded_reach = crowded_below && crowded_above ? 1 : 0;
    const long first_step = crowded_below ? -crowded_reach : -reach;
    const long last_step = crowded_above ? crowded_reach : reach;

    Neighbourhood around = {.lobes = spectrum->lobes};
    for (long step = first_step; step <= last_step; step++) {
        const long k = (long)bin + step * stride;
        if (k < 0 || k >= (long)spectrum->bin_count)
            continue;
        around.offsets[around.count] = (double)(step * stride) * cells_per_bin;
        around.amplitudes[around.count++] = sqrt(spectrum->power[k]);
    }
    return around;
}

/* The best amplitude for a tone `offset` cells from the peak's bin, and what it leaves. */
static Fit fit_at(const Neighbourhood *around, double offset)
{
    double shape[G_N_ELEMENTS(around->offsets)];
    double cross = 0;
    double energy = 0;
    for (size_t i = 0; i < around->count; i++) {
        shape[i] = pv_lobes_amplitude(around->lobes, around->offsets[i] - offset);
        cross += shape[i] * around->amplitudes[i];
        energy += shape[i] * shape[i];
    }

    Fit fit = {cross / energy, 0};
    for (size_t i = 0; i < around->count; i++)
        fit.residual += pow(around->amplitudes[i] - fit.amplitude * shape[i], 2);
    return fit;
}

/* Golden-section search. */
static double best_offset(const Neighbourhood *around, double low, double high)
{
    const double golden = (sqrt(5) - 1) / 2;
    double inner = low + golden * (high - low);
    double inner_residual = fit_at(around, inner).residual;

    /* `inner` is always the point nearer to `high`; the two ends swap to keep it so. */
    while (fabs(high - low) > 1e-7) {
        const double other = low + golden * (inner - low);
        const double other_residual = fit_at(around, other).residual;
        if (other_residual < inner_residual) {
            high = inner;
            inner = other;
            inner_residual = other_residual;
        } else {
            low = high;
            high = other;
        }
    }
    return (low + high) / 2;
}

PvTone pv_fit_tone(const PvSpectrum *spectrum, size_t bin)
{
    if (spectrum->windowed)
        spectrum = spectrum->windowed;
    const double scale = pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, bin);
    if (pv_spectrum_bin_is_real(spectrum, bin))
        return (PvTone){pv_spectrum_frequency_hz(spectrum, bin),
                        10 * log10(scale * spectrum->power[bin])};

    const double cells_per_bin = (double)spectrum->length / (double)spectrum->size;
    const Neighbourhood around = neighbourhood(spectrum, bin, cells_per_bin);

    /* The square window's lobe is nearly symmetric in its neighbours, which gives the residual a
     * minimum on each side. A flat top's ripple can put its highest bin beyond half a bin. */
    const double below = best_offset(&around, -0.6, 0);
    const double above = best_offset(&around, 0, 0.6);
    const double offset =
        fit_at(&around, below).residual < fit_at(&around, above).residual ? below : above;

    const double frequency_hz =
        ((double)bin + offset / cells_per_bin) * pv_spectrum_bin_width_hz(spectrum);
    return (PvTone){CLAMP(frequency_hz, 0, spectrum->sample_rate_hz / 2),
                    10 * log10(scale * pow(fit_at(&around, offset).amplitude, 2))};
}

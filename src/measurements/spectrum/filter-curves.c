#include "measurements/spectrum/filter-curves.h"

#include "dsp/regrid.h"
#include "dsp/thirds.h"

/* Above this size a line of the model is hardly a pixel wide. */
#define NOISE_SHAPE_SIZE_MAX 16384

/* The caller frees it. `gains` may be NULL. */
static double *treat_as(PvTrace input, const double *gains, const double *power)
{
    const size_t count = input.spectrum->bin_count;
    g_autofree double *corrected = g_memdup2(power, count * sizeof *power);
    for (size_t k = 0; gains && k < count; k++)
        corrected[k] *= gains[k];
    if (input.shape.smoothing.kind == PV_SMOOTHING_NONE)
        return g_steal_pointer(&corrected);

    double *smoothed = g_new(double, count);
    pv_smooth(input.shape.smoothing, corrected, smoothed, count);
    return smoothed;
}

PvFilterCurves pv_filter_curves_make(const PvSpectrumExtras *extras, const PvSpectrumResult *result,
                                     PvTrace input)
{
    PvFilterCurves curves = {.made = true};
    const PvWaveformResult *filter = pv_spectrum_extras_filter(extras, input.spectrum);
    if (!filter)
        return curves;

    /* For a moment after a change of size, the two analyses disagree. */
    const PvSpectrum *filtered = filter->filtered_spectrum;
    if (extras->filtered && filtered && filtered->size == input.spectrum->size) {
        curves.filtered = input;
        curves.filtered.spectrum = filtered;
        curves.filtered.shape.thirds = filtered->thirds;
        curves.filtered.power = curves.storage[0] =
            treat_as(input, result->gains[0], filtered->power);
    }
    if (extras->noise) {
        const bool shaped = input.shape.thirds && input.spectrum->size <= NOISE_SHAPE_SIZE_MAX;
        double *noise = pv_regrid_noise((PvSamples){filter->noise, filter->noise_count},
                                        input.spectrum, shaped ? PV_THIRDS : 1);
        curves.noise = input;
        curves.noise.shape.kind = PV_SHAPE_ENVELOPE;
        curves.noise.shape.thirds = shaped ? noise : NULL;
        curves.noise.power = curves.storage[1] = treat_as(input, result->gains[0], noise);
        curves.storage[2] = noise;
    }
    return curves;
}

void pv_filter_curves_clear(PvFilterCurves *curves)
{
    for (size_t i = 0; i < G_N_ELEMENTS(curves->storage); i++)
        g_free(curves->storage[i]);
    *curves = (PvFilterCurves){0};
}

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

PvTrace pv_filtered_trace(const PvWaveformResult *filter, const PvSpectrumTraces *traces,
                          PvChart *chart)
{
    PvTrace trace = pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN);
    const PvSpectrum *filtered = filter->filtered_spectrum;

    /* For a moment after a change of size, the two analyses disagree. */
    if (!filtered || filtered->size != trace.spectrum->size)
        return (PvTrace){0};
    trace.power =
        pv_chart_keep(chart, treat_as(trace, traces->result->gains[0], filtered->power), g_free);
    trace.spectrum = filtered;
    trace.shape.thirds = filtered->thirds;
    return trace;
}

PvTrace pv_noise_model_trace(const PvWaveformResult *filter, const PvSpectrumTraces *traces,
                             PvChart *chart)
{
    PvTrace trace = pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN);
    const bool shaped = trace.shape.thirds && trace.spectrum->size <= NOISE_SHAPE_SIZE_MAX;
    const double *noise =
        pv_chart_keep(chart,
                      pv_regrid_noise((PvSamples){filter->noise, filter->noise_count},
                                      trace.spectrum, shaped ? PV_THIRDS : 1),
                      g_free);
    trace.power = pv_chart_keep(chart, treat_as(trace, traces->result->gains[0], noise), g_free);
    trace.shape.kind = PV_SHAPE_ENVELOPE;
    trace.shape.thirds = shaped ? noise : NULL;
    return trace;
}

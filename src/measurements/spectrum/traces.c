#include "measurements/spectrum/traces.h"

#include <math.h>

PvSpectrumTraces *pv_spectrum_traces_new(PvResult *result, PvSpectrumStyle style)
{
    const PvSpectrumResult *spectrum = pv_spectrum_result(result);
    const unsigned channels = spectrum ? spectrum->base.channels.count : 0;
    PvSpectrumTraces *traces = g_malloc(sizeof *traces + channels * sizeof(PvCurves));
    pv_ref_init(&traces->ref);
    traces->held_result = result ? pv_result_ref(result) : NULL;
    traces->result = spectrum;
    traces->style = style;
    traces->channels = channels;
    for (unsigned channel = 0; channel < channels; channel++)
        traces->curves[channel] = pv_curves_make(spectrum->spectra[channel], style.curves);
    return traces;
}

PvSpectrumTraces *pv_spectrum_traces_ref(PvSpectrumTraces *traces)
{
    pv_ref_acquire(&traces->ref);
    return traces;
}

void pv_spectrum_traces_unref(PvSpectrumTraces *traces)
{
    if (!pv_ref_release(&traces->ref))
        return;
    for (unsigned channel = 0; channel < traces->channels; channel++)
        pv_curves_clear(&traces->curves[channel]);
    g_clear_pointer(&traces->held_result, pv_result_unref);
    g_free(traces);
}

PvTrace pv_spectrum_traces_get(const PvSpectrumTraces *traces, unsigned channel, PvCurveKind kind)
{
    const PvSpectrum *spectrum = traces->result->spectra[channel];
    const PvCurves *curves = &traces->curves[channel];
    const double *const powers[] = {[PV_CURVE_MEAN] = curves->power,
                                    [PV_CURVE_HELD] = curves->held,
                                    [PV_CURVE_LOW] = curves->low,
                                    [PV_CURVE_HIGH] = curves->high};
    const bool held = kind == PV_CURVE_HELD;
    return (PvTrace){.spectrum = spectrum,
                     .power = powers[kind],
                     .unit = traces->style.unit,
                     .tilt_db = traces->style.music.tilt_db,
                     .offset_db =
                         pv_spectrum_offset_db(traces->result, channel, traces->style.unit),
                     .shape = {.thirds = held ? spectrum->held_thirds : spectrum->thirds,
                               .size = spectrum->size,
                               .kind = held ? PV_SHAPE_ENVELOPE : PV_SHAPE_MEAN,
                               .smoothing = traces->style.curves.smoothing}};
}

PvTrace pv_spectrum_traces_top(const PvSpectrumTraces *traces, unsigned channel)
{
    const PvTrace held = pv_spectrum_traces_get(traces, channel, PV_CURVE_HELD);
    return held.power ? held : pv_spectrum_traces_get(traces, channel, PV_CURVE_MEAN);
}

/* Each channel's mean and peak hold. Returns how many. */
static size_t list_traces(const PvSpectrumTraces *traces, PvTrace list[static 2 * PV_OVERLAY_MAX])
{
    size_t count = 0;
    for (unsigned channel = 0; channel < traces->channels; channel++) {
        list[count++] = pv_spectrum_traces_get(traces, channel, PV_CURVE_MEAN);
        list[count] = pv_spectrum_traces_get(traces, channel, PV_CURVE_HELD);
        count += list[count].power ? 1 : 0;
    }
    return count;
}

PvAxis pv_spectrum_traces_fit(const PvSpectrumTraces *traces, PvAxis frequency)
{
    PvTrace list[2 * PV_OVERLAY_MAX];
    const size_t count = list_traces(traces, list);
    return count > 0 ? pv_level_axis_fit(list, count, frequency)
                     : pv_level_axis_default(traces->style.unit);
}

PvLevelExtent pv_spectrum_traces_extent(const PvSpectrumTraces *traces, PvAxis frequency)
{
    PvTrace list[2 * PV_OVERLAY_MAX];
    const size_t count = list_traces(traces, list);
    PvLevelExtent all = {.floor_db = HUGE_VAL, .peak_db = -HUGE_VAL};
    for (size_t i = 0; i < count; i++)
        pv_level_extent_add(&all, pv_level_extent(list[i], frequency));
    return all;
}

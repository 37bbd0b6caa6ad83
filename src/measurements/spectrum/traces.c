#include "measurements/spectrum/traces.h"

#include <math.h>

static void forget_curves(PvSpectrumPlot *plot)
{
    pv_filter_curves_clear(&plot->filter_curves);
    for (size_t i = 0; i < PV_OVERLAY_MAX; i++) {
        pv_curves_clear(&plot->curves[i]);
        plot->has_note[i] = false;
    }
}

PvSpectrumPlot *pv_spectrum_plot_new(void)
{
    return g_new0(PvSpectrumPlot, 1);
}

void pv_spectrum_plot_free(PvSpectrumPlot *plot)
{
    pv_spectrum_plot_set_result(plot, NULL);
    pv_spectrum_extras_clear(&plot->extras);
    g_free(plot);
}

void pv_spectrum_plot_set_result(PvSpectrumPlot *plot, PvResult *result)
{
    if (result == plot->held_result)
        return;
    forget_curves(plot);
    g_clear_pointer(&plot->held_result, pv_result_unref);
    plot->held_result = result ? pv_result_ref(result) : NULL;
    plot->result = pv_spectrum_result(result);
}

void pv_spectrum_plot_set_style(PvSpectrumPlot *plot, PvSpectrumStyle style)
{
    forget_curves(plot);
    plot->style = style;
}

void pv_spectrum_plot_set_extras(PvSpectrumPlot *plot, const PvSpectrumExtras *extras)
{
    pv_filter_curves_clear(&plot->filter_curves);
    PvSpectrumExtras old = plot->extras;
    plot->extras = pv_spectrum_extras_copy(extras);
    pv_spectrum_extras_clear(&old);
}

PvTrace pv_spectrum_plot_trace(PvSpectrumPlot *plot, unsigned channel, PvCurveKind kind)
{
    const PvSpectrum *spectrum = plot->result->spectra[channel];
    PvCurves *curves = &plot->curves[channel];
    if (!curves->power)
        *curves = pv_curves_make(spectrum, plot->style.curves);

    const double *const powers[] = {[PV_CURVE_MEAN] = curves->power,
                                    [PV_CURVE_HELD] = curves->held,
                                    [PV_CURVE_LOW] = curves->low,
                                    [PV_CURVE_HIGH] = curves->high};
    const bool held = kind == PV_CURVE_HELD;
    return (PvTrace){.spectrum = spectrum,
                     .power = powers[kind],
                     .unit = plot->style.unit,
                     .tilt_db = plot->style.music.tilt_db,
                     .offset_db = pv_spectrum_offset_db(plot->result, channel, plot->style.unit),
                     .shape = {.thirds = held ? spectrum->held_thirds : spectrum->thirds,
                               .size = spectrum->size,
                               .kind = held ? PV_SHAPE_ENVELOPE : PV_SHAPE_MEAN,
                               .smoothing = plot->style.curves.smoothing}};
}

PvTrace pv_spectrum_plot_top_trace(PvSpectrumPlot *plot, unsigned channel)
{
    const PvTrace held = pv_spectrum_plot_trace(plot, channel, PV_CURVE_HELD);
    return held.power ? held : pv_spectrum_plot_trace(plot, channel, PV_CURVE_MEAN);
}

const PvFilterCurves *pv_spectrum_plot_filter_curves(PvSpectrumPlot *plot)
{
    if (!plot->filter_curves.made)
        plot->filter_curves = pv_filter_curves_make(&plot->extras, plot->result,
                                                    pv_spectrum_plot_trace(plot, 0, PV_CURVE_MEAN));
    return &plot->filter_curves;
}

/* Each channel's mean and peak hold. Returns how many. */
static size_t list_traces(PvSpectrumPlot *plot, PvTrace traces[static 2 * PV_OVERLAY_MAX])
{
    size_t count = 0;
    for (unsigned channel = 0; channel < pv_spectrum_plot_channels(plot); channel++) {
        traces[count++] = pv_spectrum_plot_trace(plot, channel, PV_CURVE_MEAN);
        traces[count] = pv_spectrum_plot_trace(plot, channel, PV_CURVE_HELD);
        count += traces[count].power ? 1 : 0;
    }
    return count;
}

PvAxis pv_spectrum_plot_fit(PvSpectrumPlot *plot, PvAxis frequency)
{
    PvTrace traces[2 * PV_OVERLAY_MAX];
    const size_t count = list_traces(plot, traces);
    return count > 0 ? pv_level_axis_fit(traces, count, frequency)
                     : pv_level_axis_default(plot->style.unit);
}

PvLevelExtent pv_spectrum_plot_extent(PvSpectrumPlot *plot, PvAxis frequency)
{
    PvTrace traces[2 * PV_OVERLAY_MAX];
    const size_t count = list_traces(plot, traces);
    PvLevelExtent all = {.floor_db = HUGE_VAL, .peak_db = -HUGE_VAL};
    for (size_t i = 0; i < count; i++)
        pv_level_extent_add(&all, pv_level_extent(traces[i], frequency));
    if (count == 0 || !isfinite(all.peak_db) ||
        !pv_spectrum_extras_filter(&plot->extras, traces[0].spectrum))
        return all;

    const PvTrace filtered = pv_spectrum_plot_filter_curves(plot)->filtered;
    if (filtered.power)
        pv_level_extent_add(&all, pv_level_extent(filtered, frequency));
    if (plot->extras.gain)
        all.peak_db = fmax(all.peak_db, pv_spectrum_extras_unity_db(traces[0]));
    return all;
}

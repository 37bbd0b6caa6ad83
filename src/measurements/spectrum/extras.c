#include "measurements/spectrum/extras.h"

#include "measurements/inks.h"
#include "measurements/spectrum/filter-curves.h"

#include <glib/gi18n.h>

PvSpectrumExtras pv_spectrum_extras_copy(const PvSpectrumExtras *extras)
{
    if (extras->waveform)
        pv_result_ref(extras->waveform);
    if (extras->all_poles)
        pv_result_ref(extras->all_poles);
    if (extras->terms)
        g_array_ref(extras->terms);
    return *extras;
}

void pv_spectrum_extras_clear(PvSpectrumExtras *extras)
{
    g_clear_pointer(&extras->waveform, pv_result_unref);
    g_clear_pointer(&extras->all_poles, pv_result_unref);
    g_clear_pointer(&extras->terms, g_array_unref);
}

/* `scale` times the values, which lie on the bins of a transform of `size`, with the tilt and the
 * offset of `like`. */
static PvTrace trace_of(PvChart *chart, PvTrace like, const double *values, size_t size,
                        double scale)
{
    const double rate_hz = like.spectrum->sample_rate_hz;
    const PvSpectrum grid = {.sample_rate_hz = rate_hz,
                             .size = size,
                             .bin_count = size / 2 + 1,
                             .window.sum_squares = 2 / (rate_hz * scale)};
    return (PvTrace){.spectrum = pv_chart_keep(chart, g_memdup2(&grid, sizeof grid), g_free),
                     .power = values,
                     .unit = PV_UNIT_DENSITY,
                     .tilt_db = like.tilt_db,
                     .offset_db = like.offset_db};
}

/* The same noise is drawn at the same height as in the main trace. */
static void add_all_poles(PvChart *chart, PvTrace main, const PvSpectrumResult *model)
{
    const PvSpectrum *spectrum = model->spectra[0];
    const double scale = main.spectrum->window.sum_squares / spectrum->window.sum_squares *
                         pv_spectrum_scale(main.spectrum, main.unit, 1);
    g_autofree char *name =
        g_strdup_printf(_("Maximum entropy, order %zu"), model->all_poles.order);
    pv_chart_add_trace(chart, (PvGraphStyle){.ink = PV_INK_MODEL, .name = name},
                       trace_of(chart, main, spectrum->power, spectrum->size, scale));
}

/* Where the gain's curve has 0 dB on that trace's axis. */
static double unity_db(PvTrace main)
{
    return round(main.offset_db / 10) * 10;
}

static void add_gain(PvChart *chart, PvTrace main, const PvWaveformResult *filter)
{
    const PvTrace untilted = {.spectrum = main.spectrum, .offset_db = unity_db(main)};
    g_autofree char *name = untilted.offset_db == 0
                                ? g_strdup(_("Gain Φ (dB)"))
                                : g_strdup_printf(_("Gain Φ (dB + %.0f)"), untilted.offset_db);
    pv_chart_add_trace(
        chart, (PvGraphStyle){.ink = PV_INK_MUTED, .name = name, .fade = 0.3},
        trace_of(chart, untilted, filter->power_gain, 2 * (filter->gain_count - 1), 1));
}

static void add_terms(PvChart *chart, PvTrace main, const GArray *terms,
                      const PvCalibration *calibration)
{
    const double scale = pv_spectrum_scale(main.spectrum, main.unit, 1) /
                         pv_spectrum_scale(main.spectrum, PV_UNIT_LEVEL, 1);
    const PvGraph *graph = pv_chart_add(
        chart, pv_style(PV_GRAPH_MARKS, PV_INK_FIT, _("Terms of the fit")), terms->len);
    for (guint i = 0; i < terms->len; i++) {
        const PvTerm term = g_array_index(terms, PvTerm, i);
        graph->x[i] = term.frequency_hz;
        graph->y[i] = 10 * log10(scale * term.amplitude * term.amplitude) + main.offset_db +
                      pv_calibration_correction_db(calibration, term.frequency_hz) +
                      pv_tilt_db(main.tilt_db, term.frequency_hz);
    }
}

static bool has_rate(const PvResult *result, const PvSpectrumTraces *traces)
{
    return result && traces->result &&
           result->stream.sample_rate_hz == traces->result->base.stream.sample_rate_hz;
}

/* The filter's result, if it has run at the spectrum's sample rate; or NULL. */
static const PvWaveformResult *filter_of(const PvSpectrumExtras *extras,
                                         const PvSpectrumTraces *traces)
{
    const PvWaveformResult *filter = pv_waveform_result(extras->waveform);
    return has_rate(extras->waveform, traces) && filter->noise ? filter : NULL;
}

static void add_filter(PvChart *chart, const PvSpectrumExtras *extras,
                       const PvSpectrumTraces *traces)
{
    const PvWaveformResult *filter = pv_waveform_result(
        pv_chart_keep(chart, pv_result_ref(extras->waveform), (GDestroyNotify)pv_result_unref));
    const PvTrace filtered =
        extras->filtered ? pv_filtered_trace(filter, traces, chart) : (PvTrace){0};
    if (filtered.power)
        pv_chart_add_trace(chart, (PvGraphStyle){.ink = PV_INK_FILTERED, .name = _("Filtered")},
                           filtered);
    if (extras->noise)
        pv_chart_add_trace(chart, (PvGraphStyle){.ink = PV_INK_TEXT, .name = _("Noise model")},
                           pv_noise_model_trace(filter, traces, chart));
    if (extras->gain)
        add_gain(chart, pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN), filter);
}

void pv_spectrum_extras_add(const PvSpectrumExtras *extras, const PvSpectrumTraces *traces,
                            PvChart *chart)
{
    const PvTrace main = pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN);
    if (filter_of(extras, traces))
        add_filter(chart, extras, traces);
    if (has_rate(extras->all_poles, traces))
        add_all_poles(chart, main,
                      pv_spectrum_result(pv_chart_keep(chart, pv_result_ref(extras->all_poles),
                                                       (GDestroyNotify)pv_result_unref)));
    if (extras->terms)
        add_terms(chart, main, extras->terms, traces->result->base.calibrations[0]);
}

PvLevelExtent pv_spectrum_extras_extent(const PvSpectrumExtras *extras,
                                        const PvSpectrumTraces *traces, PvAxis frequency)
{
    PvLevelExtent all = pv_spectrum_traces_extent(traces, frequency);
    const PvWaveformResult *filter = filter_of(extras, traces);
    if (!filter || !isfinite(all.peak_db))
        return all;

    g_autoptr(PvChart) keeper = pv_chart_new("", frequency, "", frequency);
    const PvTrace filtered =
        extras->filtered ? pv_filtered_trace(filter, traces, keeper) : (PvTrace){0};
    if (filtered.power)
        pv_level_extent_add(&all, pv_level_extent(filtered, frequency));
    if (extras->gain)
        all.peak_db = fmax(all.peak_db, unity_db(pv_spectrum_traces_get(traces, 0, PV_CURVE_MEAN)));
    return all;
}

#include "measurements/spectrum/page.h"

#include "engine/provenance.h"
#include "measurements/result-page.h"
#include "measurements/spectrum/report.h"
#include "plot/response-charts.h"

#include <glib/gi18n.h>

PvPage *pv_spectrum_page(PvResult *result, const PvSpectrumExtras *extras, PvSpectrumStyle style,
                         PvViewport viewport)
{
    const PvSpectrumResult *spectrum = pv_spectrum_result(result);
    g_autofree char *span = pv_provenance_text(result);
    g_autofree char *resolution = pv_spectrum_resolution_text(spectrum);
    g_autofree char *averaging = pv_spectrum_averaging_text(spectrum, style.curves.smoothing);
    g_autofree char *calibration = pv_calibration_text(result->calibrations[0]);
    PvPage *page = pv_result_page_captioned(
        result, g_strjoin(" · ", span, resolution, averaging, calibration, NULL));

    g_autoptr(PvSpectrumTraces) traces = pv_spectrum_traces_new(result, style);
    if (viewport.frequency.low == viewport.frequency.high)
        viewport.frequency =
            pv_frequency_axis_default(viewport.frequency.scale, result->stream.sample_rate_hz);
    if (viewport.level.low == viewport.level.high)
        viewport.level = pv_spectrum_traces_fit(traces, viewport.frequency);
    pv_page_take_chart(
        page, pv_spectrum_chart(traces, extras ? extras : &(PvSpectrumExtras){0}, viewport));
    return page;
}

PvPage *pv_spectrum_comparison_page(const PvResult *result, PvSmoothing smoothing)
{
    const PvSpectrumResult *spectrum = pv_spectrum_result(result);
    g_autofree char *window = pv_window_title(spectrum->settings.window);
    g_autofree char *averaging = pv_spectrum_averaging_text(spectrum, smoothing);
    g_autofree char *settings =
        g_strdup_printf("%s %zu · %s", window, spectrum->settings.size, averaging);
    g_autoptr(PvResponse) trace = pv_spectrum_trace(spectrum, smoothing);
    PvResult first = *result;
    first.channels.count = 1;
    PvPage *page = pv_result_page_new(&first, settings);
    PvChart *chart = pv_page_add_level_chart(
        page, pv_frequency_axis_default(PV_SCALE_LOG, result->stream.sample_rate_hz), trace->unit);
    pv_chart_add_points(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Spectrum")),
                        trace->frequency_hz, (PvSamples){trace->level_db, trace->count});
    chart->y = pv_chart_fit(chart, chart->x, 110, 10);
    return page;
}

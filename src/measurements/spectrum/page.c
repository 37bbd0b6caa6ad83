#include "measurements/spectrum/page.h"

#include "measurements/result-page.h"
#include "measurements/spectrum/report.h"
#include "plot/response-charts.h"
#include "plot/viewport.h"

#include <glib/gi18n.h>

PvPage *pv_spectrum_page(const PvResult *result, PvSmoothing smoothing)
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

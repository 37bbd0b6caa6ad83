#include "measurements/bands/page.h"

#include "measurements/bands/analyzer.h"
#include "measurements/result-page.h"
#include "plot/response-charts.h"

#include <glib/gi18n.h>
#include <math.h>

PvPage *pv_bands_page(PvResult *result, const PvValues *values)
{
    const PvBandsResult *bands = pv_bands_result(result);
    const char *unit = pv_calibration_unit(bands->base.calibrations[0]);
    const char *weighting = pv_weighting_names[bands->settings.weighting];
    g_autofree char *settings =
        g_strdup_printf(_("1/%u octave · %s-weighted"), bands->settings.fraction, weighting);
    g_autofree char *label = g_strconcat("L", weighting, "eq", NULL);
    PvPage *page = pv_result_page_new(result, settings);
    pv_page_add_readout(page, label, bands->leq_db, 1, unit);

    PvChart *chart = pv_page_add_level_chart(
        page,
        pv_logarithmic(bands->bands[0].band.low_hz, bands->bands[bands->count - 1].band.high_hz),
        unit);
    const PvGraph *bars = pv_chart_add(
        chart, pv_style(PV_GRAPH_BARS, PV_INK_BLUE, page->live ? _("Fast") : "Leq"), bands->count);
    const PvGraph *caps = pv_chart_add(
        chart, pv_style(PV_GRAPH_CAPS, PV_INK_TEXT, page->live ? "Leq" : _("Fast maximum")),
        bands->count);
    for (size_t i = 0; i < bands->count; i++) {
        bars->x[i] = caps->x[i] = bands->bands[i].band.centre_hz;
        bars->y[i] = page->live ? bands->bands[i].fast_db : bands->bands[i].leq_db;
        caps->y[i] = page->live ? bands->bands[i].leq_db : bands->bands[i].fast_max_db;
    }
    chart->y = pv_chart_fit(chart, chart->x, 80, 10);
    chart->y.low = fmin(chart->y.low, chart->y.high - 60);
    return page;
}

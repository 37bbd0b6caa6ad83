#include "measurements/distortion/page.h"

#include "base/number.h"
#include "measurements/distortion/analyzer.h"
#include "measurements/result-page.h"
#include "plot/response-charts.h"
#include "plot/viewport.h"

#include <glib/gi18n.h>
#include <math.h>

#define LISTED_HARMONICS 10

static void add_harmonics(PvPage *page, PvChart *chart, const GArray *list, double offset_db)
{
    const PvHarmonic *harmonics = (const PvHarmonic *)list->data;
    const PvGraph *marks =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_ORANGE, NULL), MIN(list->len, 100));
    page->grid_rows = 2;
    pv_page_add_cell(page, _("Harmonic"));
    pv_page_add_cell(page, _("dB re fundamental"));
    for (size_t i = 0; i < marks->count; i++) {
        const PvNumberText number = pv_number_fixed((double)i + 1, 0);
        marks->x[i] = harmonics[i].frequency_hz;
        marks->y[i] = harmonics[i].level_dbfs + offset_db;
        pv_chart_add_label(chart, number.text, (PvPoint){marks->x[i], marks->y[i]},
                           (PvPoint){0.5, 1.25}, PV_INK_TEXT);
        if (i > 0 && i < LISTED_HARMONICS) {
            pv_page_add_cell(page, number.text);
            pv_page_add_number_cell(page, harmonics[i].level_dbfs - harmonics[0].level_dbfs, 1);
        }
    }
}

PvPage *pv_distortion_page(PvResult *result, const PvValues *values)
{
    const PvDistortionResult *self = pv_distortion_result(result);
    const PvDistortion *distortion = &self->distortion;
    const PvSpectrum *spectrum = self->spectrum;
    const double offset_db = pv_calibration_offset_db(self->base.calibrations[0]);
    const char *unit = pv_calibration_unit(self->base.calibrations[0]);
    const PvHarmonic tone = distortion->harmonics->len > 0
                                ? g_array_index(distortion->harmonics, PvHarmonic, 0)
                                : (PvHarmonic){(double)NAN, (double)NAN, 0};
    g_autofree char *settings = g_strdup_printf(
        _("bandwidth %s to %s · size %zu"), pv_number_frequency(distortion->low_hz, 4).text,
        pv_number_frequency(distortion->high_hz, 4).text, spectrum->size);
    PvPage *page = pv_result_page_new(result, settings);
    page->headline = true;
    pv_page_add_readout(page, distortion->thd_is_bound ? _("THD, at most") : _("THD"),
                        100 * distortion->thd, -3, "%");
    pv_page_add_readout(page, _("THD+N"), 100 * distortion->thdn, -3, "%");
    pv_page_add_readout(page, _("SINAD"), distortion->sinad_db, 1, "dB");
    pv_page_add_readout(page, _("Fundamental"), tone.frequency_hz, 2, "Hz");
    pv_page_add_readout(page, _("Level"), tone.level_dbfs + offset_db, 2, unit);

    PvChart *chart = pv_page_add_level_chart(
        page, pv_frequency_axis_default(PV_SCALE_LOG, spectrum->sample_rate_hz), unit);
    const PvGraph *curve =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL), spectrum->bin_count);
    for (size_t k = 0; k < curve->count; k++) {
        curve->x[k] = pv_spectrum_frequency_hz(spectrum, k);
        curve->y[k] =
            10 * log10(spectrum->power[k] * pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, k)) +
            offset_db;
    }
    chart->y = pv_chart_fit(chart, chart->x, 170, 10);
    add_harmonics(page, chart, distortion->harmonics, offset_db);
    return page;
}

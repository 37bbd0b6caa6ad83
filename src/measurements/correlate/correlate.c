/* The correlation of two signals, or of one with itself. */
#include "base/error.h"
#include "base/number.h"
#include "engine/provenance.h"
#include "measurements/correlate/analyzer.h"
#include "measurements/measurement.h"
#include "measurements/result-page.h"

#include <glib/gi18n.h>

#define LONGEST_LAG 1e9

static const PvParameter parameters[] = {
    {.name = "second",
     .type = PV_PARAMETER_FILE,
     .meta = "second_source",
     .help = N_("The second signal, which may also follow the first as an argument")},
    {.name = "second-channel",
     .type = PV_PARAMETER_CHANNEL,
     .help = N_("The second signal’s channel (default: as --channel)")},
    {.name = "max-lag",
     .type = PV_PARAMETER_INTEGER,
     .unit = PV_IN_SAMPLES,
     .range = {0, LONGEST_LAG},
     .help = N_("Keep only the lags up to this size (default: all)")},
    {0},
};

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    return !pv_values_given(values, "device") || pv_values_given(values, "duration") ||
           pv_fail(error, PV_ERROR_USAGE, _("To correlate a device, give a --duration"));
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    return pv_correlation_analyzer_new(
        channels, (PvCorrelationSettings){
                      .second_path = pv_values_text(values, "second"),
                      .second_channel = (unsigned)pv_values_number_or(values, "second-channel", 0),
                      .max_lag = (size_t)pv_values_number_or(values, "max-lag", LONGEST_LAG)});
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    const PvCorrelationResult *self = (const PvCorrelationResult *)result;
    PvTable *lags = pv_result_table_new(result, self->values.count);
    pv_fields_add_text(&lags->meta, "second_source", self->second.name);
    pv_fields_add_number(&lags->meta, "second_channel", self->second_channel + 1);
    pv_fields_add_number(&lags->summary, "lag_samples", self->peak_lag);
    pv_fields_add_number(&lags->summary, "lag_s", self->peak_lag / result->stream.sample_rate_hz);
    pv_fields_add_number(&lags->summary, "coefficient", self->coefficient);
    double *lag = pv_table_add_numbers(lags, "lag_samples");
    for (size_t i = 0; i < self->values.count; i++)
        lag[i] = self->first_lag + (double)i;
    pv_table_add_copy(lags, "correlation", self->values.values);
    return lags;
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    const PvCorrelationResult *self = (const PvCorrelationResult *)result;
    const double step_ms = 1000 / result->stream.sample_rate_hz;
    PvPage *page = pv_result_page_captioned(
        result, g_strdup_printf(_("Peak at a lag of %s samples · coefficient %s"),
                                pv_number_fixed(self->peak_lag, 0).text,
                                pv_number_fixed(self->coefficient, 3).text));
    g_autofree char *first = page->title;
    g_autofree char *second = pv_stream_short_title(&self->second);
    page->title = g_strdup_printf(_("%s, correlated with %s"), first, second);
    PvChart *chart = pv_page_add_chart(page, _("Lag (ms)"), pv_linear(0, 1), _("Correlation (FS²)"),
                                       pv_linear(-1, 1));
    pv_chart_add_wave(
        chart, (PvGraphStyle){.ink = PV_INK_BLUE},
        (PvWave){.samples = self->values, .start = self->first_lag * step_ms, .step = step_ms});
    pv_chart_fit_waves(chart);
    pv_chart_keep(chart, pv_result_ref(result), (GDestroyNotify)pv_result_unref);
    return page;
}

const PvMeasurement pv_measurement_correlate = {
    .usage = {.name = "correlate",
              .operands = N_("FILE [SECOND]"),
              .summary = N_("Correlate two signals, or one with itself, and find the lag"),
              .example = "correlate far.wav near.wav --max-lag 4800"},
    .parameters = {parameters},
    .second_operand = "second",
    .uncalibrated = true,
    .check = check,
    .analyzer = analyzer,
    .table = table,
    .page = page,
};

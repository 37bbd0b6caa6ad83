/* A trigonometric polynomial, fitted by least squares. */
#include "engine/provenance.h"
#include "measurements/inks.h"
#include "measurements/measurement.h"
#include "measurements/result-page.h"
#include "measurements/trigfit/analyzer.h"

#include <glib/gi18n.h>

static const PvParameter parameters[] = {
    {.name = "samples",
     .type = PV_PARAMETER_INTEGER,
     .range = {2, PV_FIT_SAMPLES_MAX},
     .value_name = N_("M"),
     .help = N_("How many samples to fit, in place of about 43 ms")},
    {.name = "degree",
     .type = PV_PARAMETER_INTEGER,
     .range = {0, PV_FIT_SAMPLES_MAX},
     .word = "auto",
     .initial = "auto",
     .help = N_("The highest harmonic, up to M/2")},
    {.name = "fundamental",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {1e-6, PV_SAMPLE_RATE_MAX_HZ / 2.0},
     .word = "auto",
     .help = N_("Fit the harmonics of this frequency (default: of the span)")},
    {0},
};

static PvFitBasis basis_of(const PvValues *values)
{
    return pv_values_is(values, "fundamental", "auto") ? PV_FIT_LOCKED
           : pv_values_given(values, "fundamental")    ? PV_FIT_GIVEN
                                                       : PV_FIT_SPAN;
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    const bool automatic = pv_values_is(values, "degree", "auto");
    return pv_trigfit_analyzer_new(
        channels,
        (PvTrigfitSettings){.basis = basis_of(values),
                            .degree = automatic ? PV_DEGREE_AUTOMATIC
                                                : (size_t)pv_values_number(values, "degree"),
                            .fundamental_hz = pv_values_number_or(values, "fundamental", 0),
                            .samples = (size_t)pv_values_number_or(values, "samples", 0),
                            .whole = pv_values_given(values, "duration")});
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    static const char *const bases[] = {
        [PV_FIT_LOCKED] = "auto", [PV_FIT_SPAN] = "span", [PV_FIT_GIVEN] = "given"};
    static const char *const names[] = {"k", "frequency_hz", "a", "b", "amplitude", "phase_deg"};
    const PvTrigFit *fit = &((const PvTrigfitResult *)result)->fit;
    const PvSeries *series = &fit->series;
    const double fundamental_hz = result->stream.sample_rate_hz / series->period;
    PvTable *terms = pv_result_table_new(result, series->degree + 1);
    pv_fields_add_number(&terms->meta, "samples", (double)series->sample_count);
    pv_fields_add_text(&terms->meta, "fundamental", bases[basis_of(values)]);
    pv_fields_add_boolean(&terms->meta, "automatic_degree", pv_values_is(values, "degree", "auto"));
    pv_fields_add_number(&terms->summary, "degree", (double)series->degree);
    pv_fields_add_number(&terms->summary, "fundamental_hz", fundamental_hz);
    pv_fields_add_number(&terms->summary, "residual_rms", fit->residual_rms);
    pv_fields_add_number(&terms->summary, "explained_percent", 100 * fit->explained_share);

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        pv_table_add_numbers(terms, names[i]);
    for (size_t k = 0; k <= series->degree; k++)
        pv_table_set_row(terms, k,
                         (double[]){(double)k, (double)k * fundamental_hz, series->a[k],
                                    series->b[k], pv_series_amplitude(series, k),
                                    pv_series_phase_deg(series, k)});
    return terms;
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    const PvTrigfitResult *self = (const PvTrigfitResult *)result;
    const size_t count = self->fit.series.sample_count;
    const double step_ms = 1000 / result->stream.sample_rate_hz;
    g_autofree char *where = pv_provenance_text(result);
    g_autofree char *figures = pv_trig_fit_text(&self->fit, result->stream.sample_rate_hz, NULL);
    PvPage *page = pv_result_page_captioned(result, g_strjoin(" · ", where, figures, NULL));
    PvChart *chart = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 1), _("Amplitude (FS)"),
                                       pv_linear(-1, 1));
    pv_chart_add_wave(
        chart, (PvGraphStyle){.ink = PV_INK_BLUE, .name = _("Input"), .fade = 0.5, .weight = 2.6},
        (PvWave){.samples = {self->samples, count}, .step = step_ms});
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_MODEL, .name = _("Residual")},
                      (PvWave){.samples = {self->residual, count}, .step = step_ms});
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_FIT, .name = _("Fit")},
                      (PvWave){.samples = {self->fit.fitted, count}, .step = step_ms});
    pv_chart_fit_waves(chart);
    pv_chart_keep(chart, pv_result_ref(result), (GDestroyNotify)pv_result_unref);
    return page;
}

const PvMeasurement pv_measurement_trigfit = {
    .usage = {.name = "trigfit",
              .operands = N_("[FILE…]"),
              .summary = N_("Fit a trigonometric polynomial by least squares"),
              .example = "trigfit violin.wav --start 0.5 --fundamental auto --degree 8"},
    .parameters = {parameters},
    .uncalibrated = true,
    .analyzer = analyzer,
    .table = table,
    .page = page,
};

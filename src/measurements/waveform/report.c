#include "measurements/waveform/report.h"

#include "base/number.h"
#include "engine/provenance.h"

#include <glib/gi18n.h>

/* What samples are multiplied by, and how the names of such values end. */
typedef struct {
    double scale;
    const char *suffix;
} Unit;

static Unit unit_of(const PvWaveformResult *result)
{
    return (Unit){.scale = pv_waveform_scale(result),
                  .suffix = pv_calibration_is_absolute(result->base.calibrations[0]) ? "pa" : "fs"};
}

static double *add_column(PvTable *table, const char *name, Unit unit)
{
    g_autofree char *full = g_strjoin("_", name, unit.suffix, NULL);
    return pv_table_add_numbers(table, full);
}

static void add_amount(PvFields *fields, const char *name, double value, Unit unit)
{
    g_autofree char *full = g_strjoin("_", name, unit.suffix, NULL);
    pv_fields_add_number(fields, full, unit.scale * value);
}

/* Sample `first` is in the first row. Rows without a sample are NaN. */
static void add_trace(PvTable *table, const char *name, PvSamples samples, double first, Unit unit)
{
    double *cells = add_column(table, name, unit);
    for (size_t row = 0; row < table->row_count; row++) {
        const double j = first + (double)row;
        cells[row] = j >= 0 && j < (double)samples.count ? unit.scale * samples.values[(size_t)j]
                                                         : (double)NAN;
    }
}

static PvTable *sample_table(const PvScopeFrame *frame, PvStretch view, Unit unit)
{
    const PvWaveformResult *samples = pv_waveform_result(frame->samples);
    const double rate_hz = frame->result->stream.sample_rate_hz;
    const double count = (double)samples->count;
    const double fit_first = round(frame->origin + frame->fitted.start_s * rate_hz);
    const double fit_count = (double)frame->fit.series.sample_count;
    double first = ceil(frame->origin + view.start_s * rate_hz - 1e-6);
    double end = floor(frame->origin + view.end_s * rate_hz + 1e-6) + 1;
    if (frame->residual && fit_first < end && fit_first + fit_count > first) {
        first = fmin(first, fit_first);
        end = fmax(end, fit_first + fit_count);
    }
    first = CLAMP(first, 0, count);

    PvTable *table = pv_table_new((size_t)(CLAMP(end, first, count) - first));
    double *times_s = pv_table_add_numbers(table, "time_s");
    for (size_t row = 0; row < table->row_count; row++)
        times_s[row] = (first + (double)row - frame->origin) / rate_hz;
    add_trace(table, "input", (PvSamples){samples->input, samples->count}, first, unit);
    if (samples->filtered)
        add_trace(table, "filtered", (PvSamples){samples->filtered, samples->count}, first, unit);
    if (frame->residual) {
        const size_t fitted = frame->fit.series.sample_count;
        add_trace(table, "fit", (PvSamples){frame->fit.fitted, fitted}, first - fit_first, unit);
        add_trace(table, "residual", (PvSamples){frame->residual, fitted}, first - fit_first, unit);
    }
    return table;
}

/* Rows that a reading in progress has not reached are NaN. */
static void add_envelope(PvTable *table, const char *const names[2], const PvEnvelope *envelope,
                         double first, double part_samples, Unit unit)
{
    double *least = add_column(table, names[0], unit);
    double *most = add_column(table, names[1], unit);
    for (size_t row = 0; row < table->row_count; row++) {
        const double from = (first + (double)row) * part_samples;
        const double scale = from < (double)envelope->samples ? unit.scale : (double)NAN;
        const PvExtremes extremes = pv_envelope_extremes(envelope, from, from + part_samples);
        least[row] = scale * extremes.least;
        most[row] = scale * extremes.most;
    }
}

static PvTable *envelope_table(const PvWaveformResult *result, PvStretch view, Unit unit)
{
    const PvEnvelope *input = result->input_envelope;
    const double start_s = pv_waveform_extent(&result->base).start_s;
    const double part_samples = (double)input->part_samples;
    const double part_s = part_samples / result->base.stream.sample_rate_hz;
    const double first = CLAMP(floor((view.start_s - start_s) / part_s), 0, (double)input->count);
    const double end = CLAMP(ceil((view.end_s - start_s) / part_s), first, (double)input->count);

    PvTable *table = pv_table_new((size_t)(end - first));
    double *times_s = pv_table_add_numbers(table, "time_s");
    for (size_t row = 0; row < table->row_count; row++)
        times_s[row] = start_s + (first + (double)row) * part_s;
    add_envelope(table, (const char *const[]){"input_min", "input_max"}, input, first, part_samples,
                 unit);
    if (result->filtered_envelope)
        add_envelope(table, (const char *const[]){"filtered_min", "filtered_max"},
                     result->filtered_envelope, first, part_samples, unit);
    return table;
}

/* `basis` is what the filter has heard. */
static void add_filter(PvFields *meta, const PvWaveformResult *basis)
{
    const PvFilterSetup *setup = &basis->settings.setup;
    const char *mode = setup->mode == PV_WIENER_ADAPTIVE ? "adaptive" : "stationary";
    pv_fields_add_text(meta, "filter", basis->settings.filter ? mode : "off");
    if (!basis->settings.filter)
        return;
    pv_fields_add_number(meta, "filter_limit_db", setup->limit_db);
    pv_fields_add_text(meta, "filter_noise", setup->noise ? "learned" : "automatic");
    pv_fields_add_boolean(meta, "filter_noise_drawn", !pv_noise_sketch_is_empty(&setup->sketch));
    pv_fields_add_text(meta, "filter_response",
                       setup->response ? setup->response->info.name : "none");
}

static void add_fit(PvFields *summary, const PvScopeFrame *frame, Unit unit)
{
    const PvSeries *series = &frame->fit.series;
    pv_fields_add_text(summary, "fit_formula",
                       "a0/2 + sum of ak cos(kx) + bk sin(kx) with x = 2 pi fundamental_hz "
                       "(time_s - fit_centre_s)");
    pv_fields_add_number(summary, "fit_centre_s",
                         (frame->fitted.start_s + frame->fitted.end_s) / 2);
    pv_fields_add_number(summary, "fit_samples", (double)series->sample_count);
    pv_fields_add_number(summary, "degree", (double)series->degree);
    pv_fields_add_number(summary, "fundamental_hz",
                         frame->result->stream.sample_rate_hz / series->period);
    add_amount(summary, "residual_rms", frame->fit.residual_rms, unit);
    pv_fields_add_number(summary, "explained_percent", 100 * frame->fit.explained_share);

    /* A term at Nyquist counts half in the series, and whole in the formula. */
    for (size_t k = 0; k <= series->degree; k++) {
        g_autofree char *a = g_strdup_printf("a%zu", k);
        g_autofree char *b = g_strdup_printf("b%zu", k);
        add_amount(summary, a, series->a[k] / (2 * (double)k == series->period ? 2 : 1), unit);
        if (k > 0)
            add_amount(summary, b, series->b[k], unit);
    }
}

PvTable *pv_waveform_table(const PvScopeFrame *frame, PvStretch view)
{
    const PvWaveformResult *result = pv_waveform_result(frame->result);
    const Unit unit = unit_of(result);
    const bool sampled = pv_scope_frame_holds(frame, view);
    const PvWaveformResult *basis = sampled ? pv_waveform_result(frame->samples) : result;
    PvTable *table = sampled ? sample_table(frame, view, unit) : envelope_table(result, view, unit);

    PvFields *meta = &table->meta;
    pv_table_describe(table, &basis->base);
    pv_fields_add_text(meta, "time_origin", frame->result->stream.live ? "trigger" : "source");
    pv_fields_add_number(meta, "samples_per_row",
                         sampled ? 1 : (double)result->input_envelope->part_samples);
    add_filter(meta, basis);
    if (frame->residual)
        add_fit(&table->summary, frame, unit);
    return table;
}

char *pv_waveform_text(const PvScopeFrame *frame)
{
    const PvWaveformResult *result = pv_waveform_result(frame->result);
    const PvFilterSetup *setup = &result->settings.setup;
    /* Live time counts from the trigger, so there is no span of the source to give. */
    g_autofree char *where =
        frame->result->stream.live
            ? g_strdup_printf(_("Channel %u"), result->base.channels.index[0] + 1)
            : pv_provenance_text(frame->result);
    g_autofree char *calibration = pv_calibration_text(result->base.calibrations[0]);
    GString *text = g_string_new(where);
    if (result->settings.filter) {
        g_string_append(text, " · ");
        g_string_append_printf(text,
                               setup->mode == PV_WIENER_ADAPTIVE
                                   ? _("adaptive Wiener filter, limit %s dB")
                                   : _("stationary Wiener filter, limit %s dB"),
                               pv_number_rounded(setup->limit_db, 4).text);
        g_string_append_printf(text, " · %s",
                               !pv_noise_sketch_is_empty(&setup->sketch) ? _("drawn noise")
                               : setup->noise                            ? _("learned noise")
                                                                         : _("automatic noise"));
    }
    g_string_append_printf(text, " · %s", calibration);
    return g_string_free(text, FALSE);
}

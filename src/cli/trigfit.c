#include "acoustics/trig-fitter.h"
#include "base/error.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/provenance.h"
#include "fit/harmonic.h"
#include "measurements/inks.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

static const PvRemarkKind degree_lowered = {.code = "degree-lowered", .affects = "degree"};

static const PvOption own_options[] = {
    {"samples", N_("M"), N_("How many samples to fit (default: about 43 ms)"), 0},
    {"degree", N_("N|auto"), N_("The highest harmonic, up to M/2 (default: auto)"), 0},
    {"fundamental", N_("HZ|auto"), N_("Fit the harmonics of this frequency (default: of the span)"),
     0},
    {0},
};

typedef struct {
    size_t samples; /* 0 for the default */
    double fundamental_hz;
    PvFitRequest request;
    PvInput input;
    PvChannels channels;
    PvOutput output;
} Job;

static bool read_job(const PvOptions *options, Job *job, GError **error)
{
    const char *fundamental = pv_options_text(options, "fundamental");
    const bool locked = pv_options_is_auto(options, "fundamental");
    *job = (Job){.request = {PV_FIT_SPAN, PV_DEGREE_AUTOMATIC, 0}};
    if (fundamental)
        job->request.basis = locked ? PV_FIT_LOCKED : PV_FIT_GIVEN;

    return pv_options_count(options, "samples", (PvRange){2, PV_FIT_SAMPLES_MAX}, &job->samples,
                            error) &&
           (pv_options_is_auto(options, "degree") ||
            pv_options_count(options, "degree", (PvRange){0, PV_FIT_SAMPLES_MAX},
                             &job->request.degree, error)) &&
           (locked ||
            pv_options_number(options, "fundamental", (PvRange){1e-6, PV_SAMPLE_RATE_MAX_HZ / 2.0},
                              &job->fundamental_hz, error)) &&
           pv_channels_read(options, &job->channels, error) &&
           pv_input_read(options, &job->input, error) &&
           pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &job->output, error);
}

static bool check_request(const Job *job, const PvClip *clip, size_t count, GError **error)
{
    const PvFitRequest request = job->request;
    if (request.degree != PV_DEGREE_AUTOMATIC && request.degree > count / 2)
        return pv_fail(
            error, PV_ERROR_USAGE,
            _("The degree can be at most half of the %zu samples, which is %zu, not %zu"), count,
            count / 2, request.degree);
    if (clip->frames < count)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("“%s” has only %zu samples there, and the fit needs %zu"),
                       clip->info.title, clip->frames, count);
    if (request.basis == PV_FIT_GIVEN && !(request.period > 2 && request.period <= (double)count))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("With %zu samples the fundamental must be at least %g Hz, for one whole "
                         "period, and under Nyquist at %g Hz"),
                       count, clip->info.sample_rate_hz / (double)count,
                       clip->info.sample_rate_hz / 2);
    return true;
}

static PvTable *fit_table(const Job *job, const PvClipSpan *span, const PvTrigFit *fit)
{
    static const char *const bases[] = {
        [PV_FIT_LOCKED] = "auto", [PV_FIT_SPAN] = "span", [PV_FIT_GIVEN] = "given"};
    const PvSeries *series = &fit->series;
    const double fundamental_hz = span->result.stream.sample_rate_hz / series->period;

    PvTable *table = pv_result_table_new(&span->result, series->degree + 1);
    pv_fields_add_number(&table->meta, "samples", (double)series->sample_count);
    pv_fields_add_text(&table->meta, "fundamental", bases[job->request.basis]);
    pv_fields_add_boolean(&table->meta, "automatic_degree",
                          job->request.degree == PV_DEGREE_AUTOMATIC);
    pv_fields_add_number(&table->summary, "degree", (double)series->degree);
    pv_fields_add_number(&table->summary, "fundamental_hz", fundamental_hz);
    pv_fields_add_number(&table->summary, "residual_rms", fit->residual_rms);
    pv_fields_add_number(&table->summary, "explained_percent", 100 * fit->explained_share);

    static const char *const names[] = {"k", "frequency_hz", "a", "b", "amplitude", "phase_deg"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        pv_table_add_numbers(table, names[i]);
    for (size_t k = 0; k <= series->degree; k++) {
        const double row[] = {
            (double)k,    (double)k * fundamental_hz,     series->a[k],
            series->b[k], pv_series_amplitude(series, k), pv_series_phase_deg(series, k)};
        for (size_t i = 0; i < G_N_ELEMENTS(row); i++)
            table->columns[i].numbers[k] = row[i];
    }
    return table;
}

static bool plot(const Job *job, const PvClipSpan *span, const PvTrigFit *fit, GError **error)
{
    const PvStreamInfo *stream = &span->result.stream;
    const size_t count = span->samples.count;
    const double step_ms = 1000 / stream->sample_rate_hz;
    g_autofree double *residual = g_new(double, count);
    for (size_t j = 0; j < count; j++)
        residual[j] = span->samples.values[j] - fit->fitted[j];

    g_autofree char *title = pv_stream_short_title(stream);
    g_autofree char *where = pv_provenance_text(&span->result);
    g_autofree char *figures = pv_trig_fit_text(fit, stream->sample_rate_hz, NULL);
    g_autofree char *caption = g_strjoin(" · ", where, figures, NULL);
    g_autoptr(PvPage) page = pv_page_new();
    page->title = g_steal_pointer(&title);
    page->caption = g_steal_pointer(&caption);
    page->warning = g_strdup(span->warning);
    PvChart *chart = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 1), _("Amplitude (FS)"),
                                       pv_linear(-1, 1));
    pv_chart_add_wave(
        chart, (PvGraphStyle){.ink = PV_INK_BLUE, .name = _("Input"), .fade = 0.5, .weight = 2.6},
        (PvWave){.samples = span->samples, .step = step_ms});
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_MODEL, .name = _("Residual")},
                      (PvWave){.samples = {residual, count}, .step = step_ms});
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_FIT, .name = _("Fit")},
                      (PvWave){.samples = {fit->fitted, count}, .step = step_ms});
    pv_chart_fit_waves(chart);
    return pv_page_save(page, NULL, job->output.path, job->output.format, error);
}

static bool fit_span(const Job *job, PvClipSpan *span, GError **error)
{
    g_autoptr(PvTrigFitter) fitter = pv_trig_fitter_new(span->samples.count);
    PvTrigFit fit;
    if (!pv_trig_fit(fitter, span->samples.values, job->request, &fit))
        return pv_fail(
            error, PV_ERROR_INPUT,
            _("“%s” has no fundamental there: it is silence or noise, or the samples hold "
              "under two periods. Try another --start, or more --samples"),
            span->result.stream.title);
    if (job->request.degree != PV_DEGREE_AUTOMATIC && fit.series.degree < job->request.degree)
        pv_remarks_add(
            &span->result.remarks, &degree_lowered,
            _("The degree was lowered to %zu: harmonics end under Nyquist, and at number %d."),
            fit.series.degree, PV_HARMONICS_MAX);
    pv_terminal_remarks(&span->result.remarks, NULL);
    if (pv_export_is_picture(job->output.format))
        return plot(job, span, &fit, error);

    g_autoptr(PvTable) table = fit_table(job, span, &fit);
    return pv_output_write(&job->output, table, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, own_options, pv_plot_output_options,
                                            NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    Job job;
    g_autoptr(PvSource) source =
        options && read_job(options, &job, error) ? pv_source_open(&job.input, NULL, error) : NULL;
    if (!source || !pv_channels_resolve(job.channels, pv_source_info(source), &job.channels, error))
        return false;

    const double rate_hz = pv_source_info(source)->sample_rate_hz;
    const size_t usual =
        job.input.duration_s > 0 ? PV_FIT_SAMPLES_MAX : pv_fit_default_samples(rate_hz);
    g_autoptr(PvClip) clip = pv_clip_read(source, job.samples > 0 ? job.samples : usual, error);
    job.request.period = rate_hz / job.fundamental_hz;
    if (!clip ||
        !check_request(&job, clip, job.samples > 0 ? job.samples : MAX(clip->frames, 2), error))
        return false;

    g_auto(PvClipSpan) span = pv_clip_span(clip, job.channels.index[0]);

    return fit_span(&job, &span, error);
}

const PvCommand pv_command_trigfit = {
    "trigfit",
    N_("[FILE]"),
    N_("Fit a trigonometric polynomial by least squares"),
    "trigfit violin.wav --start 0.5 --fundamental auto --degree 8",
    run,
};

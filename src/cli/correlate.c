#include "base/error.h"
#include "base/number.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "dsp/convolver.h"
#include "engine/provenance.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"second-channel", N_("N"), N_("The second signal’s channel (default: as --channel)"), 0},
    {"max-lag", N_("SAMPLES"), N_("Keep only the lags up to this size (default: all)"), 0},
    {0},
};

typedef struct {
    PvSamples values;
    double first_lag;
    double peak_lag;    /* NaN for silence */
    double coefficient; /* the peak, over the most that the two energies allow */
} Correlation;

static Correlation summarise(const double *all, PvSamples a, PvSamples b, size_t max_lag)
{
    const size_t before = MIN(b.count - 1, max_lag);
    const PvSamples kept = {all + (b.count - 1 - before), before + 1 + MIN(a.count - 1, max_lag)};
    const double most = sqrt(pv_samples_energy(a) * pv_samples_energy(b));

    /* By magnitude, so that a copy of opposite polarity is found too. */
    size_t peak = before;
    for (size_t i = 0; i < kept.count; i++)
        peak = fabs(kept.values[i]) > fabs(kept.values[peak]) ? i : peak;
    return (Correlation){kept, 0 - (double)before,
                         most > 0 ? (double)peak - (double)before : (double)NAN,
                         kept.values[peak] / most};
}

static PvTable *correlation_table(const Correlation *correlation, const PvClipSpan *a,
                                  const PvClipSpan *b)
{
    PvTable *table = pv_result_table_new(&a->result, correlation->values.count);
    pv_fields_add_text(&table->meta, "second_source", b->result.stream.name);
    pv_fields_add_number(&table->meta, "second_channel", b->result.channels.index[0] + 1);
    pv_fields_add_number(&table->summary, "lag_samples", correlation->peak_lag);
    pv_fields_add_number(&table->summary, "lag_s",
                         correlation->peak_lag / a->result.stream.sample_rate_hz);
    pv_fields_add_number(&table->summary, "coefficient", correlation->coefficient);

    double *lags = pv_table_add_numbers(table, "lag_samples");
    double *values = pv_table_add_numbers(table, "correlation");
    for (size_t i = 0; i < correlation->values.count; i++) {
        lags[i] = correlation->first_lag + (double)i;
        values[i] = correlation->values.values[i];
    }
    return table;
}

static bool plot(const Correlation *correlation, const PvClipSpan *a, const PvClipSpan *b,
                 const PvOutput *output, GError **error)
{
    const double step_ms = 1000 / a->result.stream.sample_rate_hz;
    g_autofree char *first = pv_stream_short_title(&a->result.stream);
    g_autofree char *second = pv_stream_short_title(&b->result.stream);
    g_autofree char *title = g_strdup_printf(_("%s, correlated with %s"), first, second);
    g_autofree char *caption = g_strdup_printf(_("Peak at a lag of %s samples · coefficient %s"),
                                               pv_number_fixed(correlation->peak_lag, 0).text,
                                               pv_number_fixed(correlation->coefficient, 3).text);
    g_autoptr(PvPage) page = pv_page_new();
    page->title = g_steal_pointer(&title);
    page->caption = g_steal_pointer(&caption);
    page->warning = g_strdup(a->warning);
    PvChart *chart = pv_page_add_chart(page, _("Lag (ms)"), pv_linear(0, 1), _("Correlation (FS²)"),
                                       pv_linear(-1, 1));
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_BLUE},
                      (PvWave){.samples = correlation->values,
                               .start = correlation->first_lag * step_ms,
                               .step = step_ms});
    pv_chart_fit_waves(chart);
    return pv_page_save(page, NULL, output->path, output->format, error);
}

static bool correlate(const PvOptions *options, const PvClip *first, const PvClip *second,
                      const PvOutput *output, GError **error)
{
    PvChannels channels;
    size_t max_lag = SIZE_MAX;
    size_t other = 0;
    if (!pv_channels_read(options, &channels, error) ||
        !pv_channels_resolve(channels, &first->info, &channels, error) ||
        !pv_options_count(options, "max-lag", (PvRange){0, 1e9}, &max_lag, error) ||
        !pv_options_count(options, "second-channel", (PvRange){1, PV_CHANNELS_MAX}, &other, error))
        return false;

    /* A mono reference serves whichever channel of the first is chosen. */
    const unsigned usual = second->info.channels == 1 ? 0 : channels.index[0];
    PvChannels other_channels = {.count = 1, .index = {other > 0 ? (unsigned)other - 1 : usual}};
    if (!pv_channels_resolve(other_channels, &second->info, &other_channels, error))
        return false;

    g_auto(PvClipSpan) a = pv_clip_span(first, channels.index[0]);
    g_auto(PvClipSpan) b = pv_clip_span(second, other_channels.index[0]);
    pv_remarks_add_all(&a.result.remarks, &b.result.remarks, 0);
    pv_terminal_remarks(&a.result.remarks, NULL);
    g_autofree double *all = pv_correlate(a.samples, b.samples);
    const Correlation correlation = summarise(all, a.samples, b.samples, max_lag);
    if (pv_export_is_picture(output->format))
        return plot(&correlation, &a, &b, output, error);

    g_autoptr(PvTable) table = correlation_table(&correlation, &a, &b);
    return pv_output_write(output, table, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, own_options, pv_plot_output_options,
                                            NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 2, error);
    PvInput input;
    PvOutput output;
    const char *second_path = NULL;
    if (!options || !pv_input_pair_read(options, &input, &second_path, error) ||
        !pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &output, error))
        return false;
    if (input.kind == PV_SOURCE_DEVICE && input.duration_s == 0)
        return pv_fail(error, PV_ERROR_USAGE, _("To correlate a device, give a --duration"));

    g_autoptr(PvSource) source = pv_source_open(&input, NULL, error);
    g_autoptr(PvClip) first = source ? pv_clip_read(source, SIZE_MAX, error) : NULL;
    if (!first)
        return false;
    g_autoptr(PvClip) second =
        second_path ? pv_clip_read_file(second_path, &first->info, error) : pv_clip_ref(first);
    return second && correlate(options, first, second, &output, error);
}

const PvCommand pv_command_correlate = {
    "correlate",
    N_("FILE [SECOND]"),
    N_("Correlate two signals, or one with itself, and find the lag"),
    "correlate far.wav near.wav --max-lag 4800",
    run,
};

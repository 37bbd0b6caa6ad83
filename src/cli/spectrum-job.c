#include "cli/spectrum-job.h"

#include "base/error.h"
#include "base/thread-pool.h"
#include "cli/calibration-options.h"
#include "cli/terminal.h"
#include "measurements/spectrum/report.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

#define DEFAULT_PEAK_LABELS 5

static const PvOption estimate_options[] = {
    {"average", N_("HOW"), N_("all (default), none, last:K, or exponential:SECONDS"), 0},
    {"method", "welch|maximum-entropy", N_("The estimator (default: welch)"), 0},
    {"order", N_("M|auto"), N_("The poles of the maximum-entropy model (default: auto)"), 0},
    {0},
};

static const PvOption plot_options[] = {
    {"unit", "level|density|power", N_("Plot dBFS (default), density, or power per bin"), 0},
    {0},
};

PvOptions *pv_spectrum_job_parse(const PvCommand *command, char **arguments, const PvOption *own,
                                 GError **error)
{
    const PvOption *const lists[] = {
        pv_input_options, pv_segment_options, estimate_options,       own, pv_calibration_options,
        plot_options,     pv_axis_options,    pv_plot_output_options, NULL};
    return pv_options_parse(command, arguments, lists, 1, error);
}

static bool read_settings(const PvOptions *options, PvWelchSettings *settings, GError **error)
{
    const char *average = pv_options_text(options, "average");
    if (!pv_segments_read(options, settings, error))
        return false;
    settings->peak_hold = pv_options_flag(options, "peak-hold");
    return (!average || pv_averaging_parse(average, &settings->averaging, error)) &&
           pv_welch_settings_check(settings, error);
}

static bool read_method(const PvOptions *options, PvSpectrumJob *job, GError **error)
{
    static const char *const methods[] = {"welch", "maximum-entropy", NULL};
    unsigned method = 0;
    job->order = PV_ORDER_AUTOMATIC;
    if (!pv_options_choice(options, "method", methods, &method, error) ||
        (!pv_options_is_auto(options, "order") &&
         !pv_options_count(options, "order", (PvRange){1, PV_ORDER_MAX}, &job->order, error)))
        return false;

    job->all_poles = method == 1;
    if (!job->all_poles && pv_options_text(options, "order"))
        return pv_fail(error, PV_ERROR_USAGE, _("--order needs --method maximum-entropy"));
    if (job->all_poles &&
        (pv_options_text(options, "overlay") || pv_options_text(options, "average") ||
         pv_options_flag(options, "peak-hold") || pv_options_flag(options, "band")))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--overlay, --average, --peak-hold and --band are for Welch’s method"));
    return true;
}

static bool read_style(const PvOptions *options, PvSpectrumStyle *style, GError **error)
{
    static const char *const units[] = {
        [PV_UNIT_LEVEL] = "level", [PV_UNIT_DENSITY] = "density", [PV_UNIT_POWER] = "power", NULL};
    const char *smoothing = pv_options_text(options, "smooth");
    unsigned unit = PV_UNIT_LEVEL;
    size_t labels = DEFAULT_PEAK_LABELS;
    if (!pv_options_choice(options, "unit", units, &unit, error) ||
        !pv_options_count(options, "labels", (PvRange){0, PV_PEAK_LABELS_MAX}, &labels, error))
        return false;

    *style = (PvSpectrumStyle){
        .unit = (PvUnit)unit,
        .curves.band = pv_options_flag(options, "band"),
        .curves.hold = pv_options_flag(options, "peak-hold"),
        .peak_labels = (unsigned)labels,
    };
    return pv_music_read(options, &style->music, error) &&
           (!smoothing || pv_smoothing_parse(smoothing, &style->curves.smoothing, error));
}

bool pv_spectrum_job_read(const PvOptions *options, PvSpectrumJob *job, GError **error)
{
    job->options = options;
    return read_settings(options, &job->settings, error) && read_method(options, job, error) &&
           read_style(options, &job->style, error) &&
           pv_viewport_read(options, &job->viewport, error) &&
           pv_channels_read(options, &job->channels, error) &&
           pv_input_read(options, &job->input, error) &&
           pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &job->output, error);
}

PvResult *pv_spectrum_job_run(const PvSpectrumJob *job, GError **error)
{
    PvWelchSettings settings = job->settings;
    settings.shape = pv_export_is_picture(job->output.format);
    PvAnalyzer *analyzer =
        job->all_poles
            ? pv_all_poles_analyzer_new(&settings, job->channels, job->order)
            : pv_spectrum_analyzer_new_threaded(&settings, job->channels, pv_core_count());
    PvResult *result =
        pv_calibrated_measure(job->options, &job->input, job->channels, analyzer, error);
    if (result) {
        pv_terminal_remarks(&result->remarks, NULL);
    }
    return result;
}

bool pv_spectrum_job_plot(const PvSpectrumJob *job, PvResult *result, GError **error)
{
    if (!pv_stream_check_frequency(&result->stream, job->viewport.frequency.low, error))
        return false;
    g_autoptr(PvPage) page = pv_spectrum_page(result, NULL, job->style, job->viewport);
    return pv_page_save(page, NULL, job->output.path, job->output.format, error);
}

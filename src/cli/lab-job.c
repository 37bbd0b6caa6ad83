#include "cli/lab-job.h"

#include "acoustics/bands.h"
#include "base/error.h"
#include "cli/terminal.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

const PvOption pv_weighting_options[] = {
    {"weighting", "A|C|Z", N_("The frequency weighting (default: Z, which is none)"), 0},
    {0},
};

bool pv_weighting_read(const PvOptions *options, PvWeighting *weighting, GError **error)
{
    unsigned index = PV_WEIGHTING_Z;
    const bool known = pv_options_choice(options, "weighting", pv_weighting_names, &index, error);
    *weighting = (PvWeighting)index;
    return known;
}

bool pv_fraction_read(const PvOptions *options, unsigned *fraction, GError **error)
{
    const char *text = pv_options_text(options, "fraction");
    guint64 value = *fraction;
    if (text && !g_ascii_string_to_unsigned(g_str_has_prefix(text, "1/") ? text + 2 : text, 10, 1,
                                            PV_FRACTION_MAX, &value, NULL))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--%s must be a whole number from %.0f to %.0f, not “%s”"), "fraction",
                       1.0, (double)PV_FRACTION_MAX, text);
    *fraction = (unsigned)value;
    return true;
}

bool pv_lab_job_read(PvLabJob *job, const PvCommand *command, char **arguments, const PvOption *own,
                     const PvOption *more, GError **error)
{
    static const PvOption none[] = {{0}};
    const PvOption *const lists[] = {pv_input_options,       own,
                                     more ? more : none,     pv_calibration_options,
                                     pv_plot_output_options, NULL};
    job->options = pv_options_parse(command, arguments, lists, 1, error);
    return job->options && pv_channels_read(job->options, &job->channels, error) &&
           pv_input_read(job->options, &job->input, error) &&
           pv_output_read(job->options, PV_OUTPUT_TABLE_OR_PLOT, &job->output, error);
}

void pv_lab_job_clear(PvLabJob *job)
{
    g_clear_pointer(&job->options, pv_options_free);
}

bool pv_lab_write(const PvOutput *output, const PvResult *result, PvForms forms, GError **error)
{
    g_autoptr(PvTable) table = forms.table(result);
    pv_terminal_remarks(&result->remarks, NULL);
    if (!pv_export_is_picture(output->format))
        return pv_output_write(output, table, error);
    g_autoptr(PvPage) page = forms.page(result);
    return pv_page_save(page, NULL, output->path, output->format, error);
}

bool pv_lab_job_run(const PvLabJob *job, PvAnalyzer *analyzer, PvForms forms, GError **error)
{
    g_autoptr(PvResult) result =
        pv_calibrated_measure(job->options, &job->input, job->channels, analyzer, error);
    return result && pv_lab_write(&job->output, result, forms, error);
}

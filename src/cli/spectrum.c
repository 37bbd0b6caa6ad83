#include "cli/spectrum-job.h"
#include "measurements/spectrum/report.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"overlay", N_("N"), N_("Add a second channel"), 0},
    {"smooth", N_("HOW"), N_("bins:K for K neighbouring bins, or octave:B for 1/B octave"), 0},
    {"peak-hold", NULL, N_("Add the highest level that each bin reached"), 0},
    /* xgettext: no-c-format */
    {"band", NULL, N_("Plot the 95% confidence band"), 0},
    {"labels", N_("K"), N_("Label this many peaks in the plot (default: 5)"), 0},
    {0},
};

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options = pv_spectrum_job_parse(command, arguments, own_options, error);
    PvSpectrumJob job;
    if (!options || !pv_spectrum_job_read(options, &job, error))
        return false;

    g_autoptr(PvResult) result = pv_spectrum_job_run(&job, error);
    if (!result)
        return false;
    if (pv_export_is_picture(job.output.format))
        return pv_spectrum_job_plot(&job, result, error);

    g_autoptr(PvTable) table = pv_spectrum_table(pv_spectrum_result(result), job.style.curves);
    return pv_output_write(&job.output, table, error);
}

const PvCommand pv_command_spectrum = {
    "spectrum",
    N_("[FILE]"),
    N_("Estimate the power spectrum of a file or a device"),
    "spectrum violin.wav --size 16384 --window blackman-harris -o violin.pdf",
    run,
};

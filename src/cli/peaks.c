#include "cli/spectrum-job.h"
#include "measurements/spectrum/report.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"count", N_("K"), N_("List at most this many (default: 10)"), 0},
    {"include-noise", NULL, N_("Also list the peaks that noise alone could have made"), 0},
    {0},
};

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options = pv_spectrum_job_parse(command, arguments, own_options, error);
    PvSpectrumJob job;
    size_t count = 10;
    if (!options || !pv_options_count(options, "count", (PvRange){1, PV_SIZE_MAX}, &count, error) ||
        !pv_spectrum_job_read(options, &job, error))
        return false;

    g_autoptr(PvResult) result = pv_spectrum_job_run(&job, error);
    if (!result)
        return false;
    if (pv_export_is_picture(job.output.format)) {
        job.style.peak_labels = (unsigned)count;
        return pv_spectrum_job_plot(&job, result, error);
    }

    const PvPeakFilter filter =
        pv_options_flag(options, "include-noise") ? PV_PEAKS_ALL : PV_PEAKS_PROMINENT;
    g_autoptr(PvTable) table = pv_peaks_table(pv_spectrum_result(result), count, filter);
    return pv_output_write(&job.output, table, error);
}

const PvCommand pv_command_peaks = {
    "peaks",
    N_("[FILE]"),
    N_("List the strongest tones, with their frequencies, levels and notes"),
    "peaks --device default --duration 2 --count 5",
    run,
};

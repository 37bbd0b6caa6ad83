#include "cli/lab-job.h"
#include "measurements/bands/analyzer.h"
#include "measurements/bands/page.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"fraction", N_("B"), N_("Bands of 1/B octave, from 1 to 24 (default: 3)"), 0},
    {0},
};

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_auto(PvLabJob) job = {0};
    PvBandsSettings settings = {.fraction = 3};
    if (!pv_lab_job_read(&job, command, arguments, own_options, pv_weighting_options, error) ||
        !pv_weighting_read(job.options, &settings.weighting, error) ||
        !pv_fraction_read(job.options, &settings.fraction, error))
        return false;
    settings.channels = job.channels;
    return pv_lab_job_run(&job, pv_bands_analyzer_new(settings),
                          (PvForms){pv_bands_table, pv_bands_page}, error);
}

const PvCommand pv_command_bands = {
    "bands",
    N_("[FILE]"),
    N_("Measure the level in octave or fractional-octave bands"),
    "bands fan.wav --fraction 3 --calibration microphone.txt -o fan.pdf",
    run,
};

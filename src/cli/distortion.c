#include "cli/lab-job.h"
#include "dsp/welch-settings.h"
#include "measurements/distortion/analyzer.h"
#include "measurements/distortion/page.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"bandwidth", N_("LOW:HIGH"),
     N_("Count noise and harmonics between these frequencies (default: 20:20000)"), 0},
    {"fundamental", N_("HZ"), N_("Where the tone is (default: the strongest)"), 0},
    {"size", N_("N"), N_("Samples in a segment (default: the power of two above one second)"), 0},
    {0},
};

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_auto(PvLabJob) job = {0};
    PvDistortionSettings settings = {.request = PV_DISTORTION_REQUEST_DEFAULT,
                                     .averaging.mode = PV_AVERAGE_ALL};
    PvRange band = {settings.request.low_hz, settings.request.high_hz};
    if (!pv_lab_job_read(&job, command, arguments, own_options, NULL, error) ||
        !pv_options_range(job.options, "bandwidth", (PvRange){0, PV_SAMPLE_RATE_MAX_HZ / 2.0},
                          &band, error) ||
        !pv_options_number(job.options, "fundamental", (PvRange){1, PV_SAMPLE_RATE_MAX_HZ / 2.0},
                           &settings.request.fundamental_hz, error) ||
        !pv_options_count(job.options, "size", (PvRange){1024, PV_SIZE_MAX}, &settings.size, error))
        return false;
    settings.channels = job.channels;
    settings.request.low_hz = band.least;
    settings.request.high_hz = band.most;
    return pv_lab_job_run(&job, pv_distortion_analyzer_new(settings),
                          (PvForms){pv_distortion_table, pv_distortion_page}, error);
}

const PvCommand pv_command_distortion = {
    "distortion",
    N_("[FILE]"),
    N_("Measure the THD, THD+N and harmonics of a tone"),
    "distortion amplifier.wav --bandwidth 20:20000",
    run,
};

#include "cli/axes.h"
#include "cli/lab-job.h"
#include "measurements/transfer/analyzer.h"
#include "measurements/transfer/page.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"reference-channel", N_("N"),
     N_("The channel with what goes in (default: 1). --channel has what comes out, and is 2 by "
        "default"),
     0},
    {"delay", N_("SAMPLES|auto"),
     N_("The delay to take out, up to a second either way (default: auto)"), 0},
    {"average", N_("HOW"), N_("all (default), none, last:K, or exponential:SECONDS"), 0},
    {"smooth", N_("HOW"), N_("bins:K for K neighbouring bins, or octave:B for 1/B octave"), 0},
    {0},
};

static bool read_settings(PvLabJob *job, PvTransferSettings *settings, GError **error)
{
    const PvOptions *options = job->options;
    const char *average = pv_options_text(options, "average");
    const char *smoothing = pv_options_text(options, "smooth");
    size_t reference = 1;
    double delay = 0;
    settings->delay_is_given =
        pv_options_text(options, "delay") && !pv_options_is_auto(options, "delay");
    if (!pv_segments_read(options, &settings->welch, error) ||
        (average && !pv_averaging_parse(average, &settings->welch.averaging, error)) ||
        !pv_welch_settings_check(&settings->welch, error) ||
        (smoothing && !pv_smoothing_parse(smoothing, &settings->smoothing, error)) ||
        !pv_options_count(options, "reference-channel", (PvRange){1, PV_CHANNELS_MAX}, &reference,
                          error) ||
        (settings->delay_is_given &&
         !pv_options_number(options, "delay",
                            (PvRange){-PV_SAMPLE_RATE_MAX_HZ, PV_SAMPLE_RATE_MAX_HZ}, &delay,
                            error)))
        return false;

    if (!pv_options_text(options, "channel"))
        job->channels.index[0] = reference == 2 ? 0 : 1;
    settings->delay = lround(delay);
    settings->channels = (PvChannels){2, {job->channels.index[0], (unsigned)reference - 1}, false};
    return true;
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_auto(PvLabJob) job = {0};
    PvTransferSettings settings = {0};
    return pv_lab_job_read(&job, command, arguments, own_options, pv_segment_options, error) &&
           read_settings(&job, &settings, error) &&
           pv_lab_job_run(&job, pv_transfer_analyzer_new(settings),
                          (PvForms){pv_transfer_table, pv_transfer_page}, error);
}

const PvCommand pv_command_transfer = {
    "transfer",
    N_("[FILE]"),
    N_("Measure magnitude, phase and coherence between two channels"),
    "transfer --device default --duration 10 --smooth octave:12 -o speaker.pdf",
    run,
};

#include "base/error.h"
#include "cli/input.h"
#include "cli/output.h"
#include "formats/calibration-store.h"
#include "formats/output-file.h"
#include "formats/response-file.h"
#include "measurements/distortion/calibrator.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"calibrator", N_("DB"), N_("Listen to a calibrator of this level, such as 94 or 114"), 0},
    {"full-scale-spl", N_("DB"), N_("State the dB SPL of a full-scale sine"), 0},
    {"calibration", N_("FILE"), N_("Remember the microphone’s calibration file"), 0},
    {"forget", NULL, N_("Forget what is remembered for this device and channel"), 0},
    {0},
};

typedef struct {
    PvInput input;
    PvChannels channels;
    PvOutput output;
    double calibrator_spl; /* each of these two is NaN unless it is given */
    double full_scale_spl;
    const char *path; /* or NULL */
    bool forget;
} Job;

static bool read_job(const PvOptions *options, Job *job, GError **error)
{
    *job = (Job){.calibrator_spl = (double)NAN,
                 .full_scale_spl = (double)NAN,
                 .path = pv_options_text(options, "calibration"),
                 .forget = pv_options_flag(options, "forget")};
    if (!pv_input_read_or_default(options, &job->input, error) ||
        !pv_channels_read(options, &job->channels, error) ||
        !pv_options_number(options, "calibrator", (PvRange){40, 160}, &job->calibrator_spl,
                           error) ||
        !pv_options_number(options, "full-scale-spl",
                           (PvRange){PV_FULL_SCALE_SPL_MIN, PV_FULL_SCALE_SPL_MAX},
                           &job->full_scale_spl, error) ||
        !pv_output_read(options, PV_OUTPUT_TABLE, &job->output, error) ||
        (job->path && job->output.path &&
         !pv_output_check_apart(job->output.path, job->path, error)))
        return false;
    if (job->input.kind != PV_SOURCE_FILE && job->input.duration_s == 0)
        job->input.duration_s = PV_CALIBRATOR_LISTEN_S;
    return isnan(job->calibrator_spl + job->full_scale_spl) ||
           pv_fail(error, PV_ERROR_USAGE, _("Give only one of --calibrator and --full-scale-spl"));
}

/* What is not given stays as it was remembered. */
static PvCalibration *calibrate(const Job *job, PvPipeline *pipeline, const GPtrArray *remembered,
                                GError **error)
{
    const char *source = pv_pipeline_stream(pipeline)->name;
    const PvCalibration *old =
        job->forget ? NULL : pv_calibration_find(remembered, source, job->channels.index[0]);
    g_autoptr(PvResponse) read = job->path ? pv_response_read(job->path, error) : NULL;
    if (job->path && !read)
        return NULL;
    PvResponse *response = read || !old ? read : old->response;
    const double volume_percent =
        pv_volume_percent(&pv_pipeline_stream(pipeline)->volume.last, job->channels.index[0]);
    PvSensitivity sensitivity = isnan(job->full_scale_spl)
                                    ? pv_calibration_sensitivity_with(old, response)
                                    : pv_sensitivity_make(job->full_scale_spl, 0, volume_percent);
    if (!isnan(job->calibrator_spl)) {
        g_autoptr(PvResult) heard = pv_measure_finish(pipeline, error);
        if (!heard ||
            !pv_calibrator_read(heard, job->calibrator_spl, response, &sensitivity, error))
            return NULL;
    }
    return pv_calibration_new(source, job->channels.index[0], sensitivity, response);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options = pv_options_parse(
        command, arguments,
        (const PvOption *const[]){pv_input_options, own_options, pv_table_output_options, NULL}, 1,
        error);
    Job job;
    if (!options || !read_job(options, &job, error))
        return false;
    g_autoptr(GPtrArray) remembered = pv_calibrations_load(error);
    g_autoptr(PvPipeline) pipeline =
        remembered ? pv_measure_begin(&job.input, pv_calibrator_analyzer_new(job.channels), error)
                   : NULL;
    g_autoptr(PvCalibration) calibration =
        pipeline ? calibrate(&job, pipeline, remembered, error) : NULL;
    const bool changed =
        job.forget || job.path || !isnan(job.calibrator_spl) || !isnan(job.full_scale_spl);
    if (!calibration || (changed && job.input.kind == PV_SOURCE_DEVICE &&
                         !pv_calibration_remember(calibration, error)))
        return false;

    g_autoptr(PvTable) table = pv_table_new(1);
    pv_provenance_add_source(&table->meta, pv_pipeline_stream(pipeline), job.channels);
    pv_provenance_add_calibration(&table->summary, "", calibration);
    pv_table_add_texts(table, "source")[0] = g_utf8_make_valid(calibration->source, -1);
    pv_table_add_numbers(table, "channel")[0] = calibration->channel + 1;
    pv_table_add_numbers(table, "full_scale_spl")[0] = calibration->sensitivity.full_scale_spl;
    return pv_output_write(&job.output, table, error);
}

const PvCommand pv_command_calibrate = {
    "calibrate",
    N_("[FILE]"),
    N_("Calibrate a device and remember it, or read a recorded calibrator"),
    "calibrate --device default --calibrator 94 --calibration microphone.txt",
    run,
};

#include "audio/device.h"
#include "base/error.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/provenance.h"
#include "engine/stream-calibration.h"
#include "formats/calibration-store.h"
#include "formats/response-file.h"
#include "measurements/distortion/calibrator.h"
#include "measurements/input.h"

static const PvParameter parameters[] = {
    {.name = "channel",
     .type = PV_PARAMETER_CHANNEL,
     .initial = "1",
     .help = N_("The channel, counted from 1")},
    {.name = "calibrator",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {40, 160},
     .help = N_("Listen to a calibrator of this level, such as 94 or 114")},
    {.name = "full-scale-spl",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {PV_FULL_SCALE_SPL_MIN, PV_FULL_SCALE_SPL_MAX},
     .help = N_("State the dB SPL of a full-scale sine")},
    {.name = "calibration",
     .type = PV_PARAMETER_FILE,
     .help = N_("Remember the microphone’s calibration file")},
    {.name = "forget", .help = N_("Forget what is remembered for this device and channel")},
    {0},
};

/* What is not given stays as it was remembered. */
static PvCalibration *calibrate(const PvValues *values, unsigned channel, PvPipeline *pipeline,
                                const GPtrArray *remembered, GError **error)
{
    const PvStreamInfo *stream = pv_pipeline_stream(pipeline);
    const char *path = pv_values_text(values, "calibration");
    const PvCalibration *old = pv_values_flag(values, "forget")
                                   ? NULL
                                   : pv_stream_calibration(stream, channel, remembered);
    g_autoptr(PvResponse) read = path ? pv_response_read(path, error) : NULL;
    if (path && !read)
        return NULL;
    PvResponse *response = read || !old ? read : old->response;
    PvSensitivity sensitivity =
        pv_values_given(values, "full-scale-spl")
            ? pv_sensitivity_make(pv_values_number(values, "full-scale-spl"), 0,
                                  pv_volume_percent(&stream->volume.last, channel))
            : pv_calibration_sensitivity_with(old, response);
    if (pv_values_given(values, "calibrator")) {
        g_autoptr(PvResult) heard = pv_pipeline_run(pipeline, pv_terminal_job(), error)
                                        ? pv_pipeline_result(pipeline, PV_KEY_ONLY, error)
                                        : NULL;
        if (!heard || !pv_calibrator_read(heard, pv_values_number(values, "calibrator"), response,
                                          &sensitivity, error))
            return NULL;
    }
    return pv_calibration_new(stream->name, channel, sensitivity, response);
}

static bool listen(PvPipeline *pipeline, PvInput input, PvChannels channels, GError **error)
{
    if (input.kind != PV_SOURCE_FILE && input.duration_s == 0)
        input.duration_s = PV_CALIBRATOR_LISTEN_S;
    if (input.kind == PV_SOURCE_DEVICE)
        pv_terminal_interruptible_job();
    pv_pipeline_set_analyzer(pipeline, PV_KEY_ONLY, pv_calibrator_analyzer_new(channels));
    pv_pipeline_set_source(pipeline, pv_source_open(&input, NULL, error));
    const GError *refusal = pv_pipeline_refusal(pipeline, PV_KEY_ONLY);
    if (refusal)
        g_propagate_error(error, g_error_copy(refusal));
    return pv_pipeline_source(pipeline) && !refusal;
}

static bool run(const PvArguments *arguments, GError **error)
{
    const PvValues *values = arguments->values;
    const bool stated = pv_values_given(values, "full-scale-spl");
    const bool heard = pv_values_given(values, "calibrator");
    const PvChannels channels = {.count = 1,
                                 .index = {(unsigned)pv_values_number(values, "channel") - 1}};
    PvInput input = {.kind = PV_SOURCE_DEVICE, .name = PV_DEVICE_DEFAULT};
    PvOutput output;
    if (!pv_input_read(values, arguments->operands[0], &input, error) ||
        !pv_output_read(arguments, PV_OUTPUT_TABLE, &output, error))
        return false;
    if (stated && heard)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("Give only one of --calibrator and --full-scale-spl"));

    g_autoptr(GPtrArray) remembered = pv_calibrations_load(error);
    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    g_autoptr(PvCalibration) calibration =
        remembered && listen(pipeline, input, channels, error)
            ? calibrate(values, channels.index[0], pipeline, remembered, error)
            : NULL;
    const bool changed = stated || heard || pv_values_flag(values, "forget") ||
                         pv_values_given(values, "calibration");
    if (!calibration ||
        (changed && input.kind == PV_SOURCE_DEVICE && !pv_calibration_remember(calibration, error)))
        return false;

    g_autoptr(PvTable) table = pv_table_new(1);
    pv_provenance_add_source(&table->meta, pv_pipeline_stream(pipeline), channels);
    pv_provenance_add_calibration(&table->summary, "", calibration);
    pv_table_add_texts(table, "source")[0] = g_utf8_make_valid(calibration->source, -1);
    pv_table_add_numbers(table, "channel")[0] = calibration->channel + 1;
    pv_table_add_numbers(table, "full_scale_spl")[0] = calibration->sensitivity.full_scale_spl;
    return pv_output_write(&output, table, error);
}

const PvCommand pv_command_calibrate = {
    .usage = {.name = "calibrate",
              .operands = N_("[FILE]"),
              .summary = N_("Calibrate a device and remember it, or read a recorded calibrator"),
              .example = "calibrate --device default --calibrator 94 --calibration microphone.txt"},
    .most_operands = 1,
    .parameters = {pv_input_parameters, parameters},
    .output = pv_table_output_parameters,
    .run = run,
};

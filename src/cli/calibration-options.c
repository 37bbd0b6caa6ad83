#include "cli/calibration-options.h"

#include "base/error.h"
#include "formats/calibration-store.h"
#include "formats/output-file.h"
#include "formats/response-file.h"

#include <glib/gi18n.h>

const PvOption pv_calibration_options[] = {
    {"calibration", N_("FILE"),
     N_("Take the microphone’s response out, as its calibration file gives it"), 0},
    {"full-scale-spl", N_("DB"), N_("The dB SPL of a full-scale sine (default: levels are dBFS)"),
     0},
    {"calibrated", NULL, N_("Use the calibration that is remembered for this device and channel"),
     0},
    {0},
};

static GPtrArray *read_calibrations(const PvOptions *options, PvChannels channels, GError **error)
{
    const char *path = pv_options_text(options, "calibration");
    const char *output = pv_options_text(options, "output");
    PvSensitivity sensitivity = PV_SENSITIVITY_UNKNOWN;
    if (!pv_options_number(options, "full-scale-spl",
                           (PvRange){PV_FULL_SCALE_SPL_MIN, PV_FULL_SCALE_SPL_MAX},
                           &sensitivity.full_scale_spl, error) ||
        (path && output && !pv_output_check_apart(output, path, error)))
        return NULL;

    const bool stated = path || !isnan(sensitivity.full_scale_spl);
    if (stated && (pv_options_flag(options, "calibrated") || pv_options_text(options, "overlay"))) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                    _("--calibration and --full-scale-spl describe one channel, and cannot go with "
                      "--calibrated or --overlay"));
        return NULL;
    }
    if (pv_options_flag(options, "calibrated"))
        return pv_calibrations_load(error);

    g_autoptr(PvResponse) response = path ? pv_response_read(path, error) : NULL;
    if (path && !response)
        return NULL;
    GPtrArray *calibrations = pv_calibration_array_new();
    if (stated)
        g_ptr_array_add(calibrations,
                        pv_calibration_new(NULL, channels.index[0], sensitivity, response));
    return calibrations;
}

PvPipeline *pv_calibrated_begin(const PvOptions *options, const PvInput *input, PvChannels channels,
                                PvAnalyzer *analyzer, GError **error)
{
    g_autoptr(GPtrArray) calibrations = read_calibrations(options, channels, error);
    if (!calibrations) {
        pv_analyzer_free(analyzer);
        return NULL;
    }
    g_autoptr(PvPipeline) pipeline =
        pv_measure_begin(input, pv_analyzer_calibrate(analyzer, calibrations), error);
    const PvStreamInfo *stream = pipeline ? pv_pipeline_stream(pipeline) : NULL;
    if (!stream || !pv_options_flag(options, "calibrated") ||
        pv_calibration_find(calibrations, stream->name, channels.index[0]))
        return g_steal_pointer(&pipeline);
    g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                _("No calibration is remembered for channel %u of “%s”. “parseval-cli calibrate” "
                  "makes one"),
                channels.index[0] + 1, stream->title);
    return NULL;
}

PvResult *pv_calibrated_measure(const PvOptions *options, const PvInput *input, PvChannels channels,
                                PvAnalyzer *analyzer, GError **error)
{

    g_autoptr(PvPipeline) pipeline = pv_calibrated_begin(options, input, channels, analyzer, error);
    return pipeline ? pv_measure_finish(pipeline, error) : NULL;
}

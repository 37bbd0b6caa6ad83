#include "audio/device.h"
#include "base/error.h"
#include "cli/audio-output.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/input-remarks.h"
#include "formats/output-file.h"
#include "formats/recorder.h"
#include "measurements/input.h"

static const PvParameter output_parameters[] = {
    {PV_OUTPUT_OPTION, .help = N_("A .wav file (32-bit float) or a .flac file (24 bits)")},
    {.name = "overwrite", .help = N_("Replace the file if it exists")},
    {0},
};

static bool read_target(const PvValues *output, const PvInput *input, PvRecordTarget *target,
                        GError **error)
{
    *target =
        (PvRecordTarget){.path = pv_values_text(output, "output"),
                         .policy = pv_values_flag(output, "overwrite") ? PV_RECORD_REPLACE
                                                                       : PV_RECORD_KEEP_EXISTING};
    if (!target->path)
        return pv_fail(error, PV_ERROR_USAGE, _("Give the file to record to, with -o"));
    if (input->kind == PV_SOURCE_FILE && !pv_output_check_apart(target->path, input->name, error))
        return false;
    if (pv_recorder_check(target->path, target->policy, error))
        return true;
    if (target->policy == PV_RECORD_KEEP_EXISTING &&
        pv_recorder_check(target->path, PV_RECORD_REPLACE, NULL)) {
        g_autofree char *cause = (*error)->message;
        (*error)->message =
            g_strdup_printf(_("%s. Choose another name, or add --overwrite"), cause);
    }
    return false;
}

static bool copy(PvSource *source, PvRecorder *recorder, PvRecordTarget target, PvHealth *health,
                 GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    PvJob *job = pv_terminal_job();
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    double scratch[PV_BLOCK_FRAMES_MAX];
    while (!pv_job_is_cancelled(job) &&
           (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        if (!pv_recorder_write(recorder, &block, error))
            return false;
        for (unsigned c = 0; c < target.channels; c++)
            pv_health_check(health, pv_block_channel(&block, target.first_channel + c, scratch),
                            block.frames,
                            info->clip_level * pv_block_ceiling(&block, target.first_channel + c));
        pv_job_advance(job, pv_stream_progress(info, pv_recorder_progress(recorder).frames));
    }
    return status != PV_READ_FAILED &&
           (pv_recorder_progress(recorder).frames > 0 ||
            pv_fail(error, PV_ERROR_INPUT, _("No sound arrived, so no file was made")));
}

static bool run(const PvArguments *arguments, GError **error)
{
    PvInput input = {.kind = PV_SOURCE_DEVICE, .name = PV_DEVICE_DEFAULT};
    PvRecordTarget target;
    if (!pv_input_read(arguments->values, arguments->operands[0], &input, error) ||
        !read_target(arguments->output, &input, &target, error))
        return false;

    pv_terminal_interruptible_job();
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, error);
    if (!source || !pv_channels_select(arguments, pv_source_info(source), &target.first_channel,
                                       &target.channels, error))
        return false;

    g_autoptr(PvRecorder) recorder =
        pv_recorder_new(target, pv_source_info(source)->sample_rate_hz);
    PvHealth health = {0};
    const bool whole =
        copy(source, recorder, target, &health, error) && pv_recorder_finish(recorder, error);
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add_input(&remarks, pv_source_info(source),
                         pv_recorder_progress(recorder).dropped_frames, health);
    pv_terminal_remarks(&remarks);
    pv_recorder_explain(recorder, error);
    return whole;
}

const PvCommand pv_command_record = {
    .usage = {.name = "record",
              .summary = N_("Record a device to a WAV or FLAC file"),
              .example = "record --device default --duration 30 -o take.wav"},
    .most_operands = 1,
    .parameters = {pv_input_parameters, pv_one_channel_parameters},
    .output = output_parameters,
    .run = run,
};

#include "base/error.h"
#include "cli/input.h"
#include "cli/terminal.h"
#include "engine/input-remarks.h"
#include "formats/output-file.h"
#include "formats/recorder.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"output", N_("FILE"), N_("A .wav file (32-bit float) or a .flac file (24 bits)"), 'o'},
    {"overwrite", NULL, N_("Replace the file if it exists"), 0},
    {0},
};

static bool read_target(const PvOptions *options, const PvInput *input, PvRecordTarget *target,
                        GError **error)
{
    *target =
        (PvRecordTarget){.path = pv_options_text(options, "output"),
                         .policy = pv_options_flag(options, "overwrite") ? PV_RECORD_REPLACE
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
    g_auto(PvProgress) progress = pv_progress_begin();
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    double scratch[PV_BLOCK_FRAMES_MAX];
    while (!pv_interrupted() && (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        if (!pv_recorder_write(recorder, &block, error))
            return false;
        for (unsigned c = 0; c < target.channels; c++)
            pv_health_check(health, pv_block_channel(&block, target.first_channel + c, scratch),
                            block.frames,
                            info->clip_level * pv_block_ceiling(&block, target.first_channel + c));
        pv_progress_update(&progress,
                           pv_stream_progress(info, pv_recorder_progress(recorder).frames));
    }
    return status != PV_READ_FAILED &&
           (pv_recorder_progress(recorder).frames > 0 ||
            pv_fail(error, PV_ERROR_INPUT, _("No sound arrived, so no file was made")));
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    const PvOption *const lists[] = {pv_input_options, own_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    PvInput input;
    PvRecordTarget target;
    if (!options || !pv_input_read_or_default(options, &input, error) ||
        !read_target(options, &input, &target, error))
        return false;

    pv_catch_interrupt();
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, error);
    if (!source || !pv_channels_select(options, pv_source_info(source), &target.first_channel,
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
    pv_terminal_remarks(&remarks, NULL);
    pv_recorder_explain(recorder, error);
    return whole;
}

const PvCommand pv_command_record = {
    "record",
    NULL,
    N_("Record a device to a WAV or FLAC file"),
    "record --device default --duration 30 -o take.wav",
    run,
};

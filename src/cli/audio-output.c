#include "cli/audio-output.h"

#include "base/error.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/input-remarks.h"
#include "formats/audio-writer.h"

const PvParameter pv_one_channel_parameters[] = {
    {.name = "channel",
     .type = PV_PARAMETER_CHANNEL,
     .help = N_("Only this channel, counted from 1")},
    {0},
};

const PvParameter pv_audio_output_parameters[] = {
    {PV_OUTPUT_OPTION, .help = N_("The audio file to write, such as .wav or .flac (required)")},
    {0},
};

const char *pv_audio_output_read(const PvArguments *arguments, GError **error)
{
    const char *path = pv_values_text(arguments->output, "output");
    if (!path) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("There is no output. Give -o FILE"));
        return NULL;
    }
    return pv_output_path_check(arguments, path, error) && pv_audio_check_extension(path, error)
               ? path
               : NULL;
}

bool pv_channels_select(const PvArguments *arguments, const PvStreamInfo *stream, unsigned *first,
                        unsigned *count, GError **error)
{
    *first = (unsigned)pv_values_number_or(arguments->values, "channel", 1) - 1;
    *count = pv_values_given(arguments->values, "channel") ? 1 : stream->channels;
    PvChannels used;
    return pv_channels_resolve((PvChannels){.count = 1, .index = {*first}}, stream, &used, error);
}

PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error)
{
    PvClip *clip = pv_clip_read_file(path, stream, error);
    g_auto(PvRemarks) remarks = {0};
    if (clip)
        pv_remarks_add_input(&remarks, &clip->info, 0, (PvHealth){.non_finite = clip->non_finite});
    pv_terminal_remarks(&remarks);
    return clip;
}

#include "measurements/filter/denoise.h"
#include "cli/audio-output.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "measurements/filter/parameters.h"
#include "measurements/input.h"

#include <glib/gi18n.h>

/* Leaves `clip` NULL without a path. */
static bool read_companion(const char *path, const PvStreamInfo *stream, PvClip **clip,
                           GError **error)
{
    if (path)
        *clip = pv_companion_read(path, stream, error);
    return !path || (*clip && pv_clip_check_channels(*clip, stream, error));
}

static bool run(const PvArguments *arguments, GError **error)
{
    const PvValues *values = arguments->values;
    PvInput input = {0};
    const char *path = pv_input_read(values, arguments->operands[0], &input, error)
                           ? pv_audio_output_read(arguments, error)
                           : NULL;
    g_autoptr(PvSource) source = path ? pv_source_open(&input, NULL, error) : NULL;
    if (!source)
        return false;

    const PvStreamInfo *stream = pv_source_info(source);
    g_auto(PvFilterSetup) setup = {.mode = (PvWienerMode)pv_values_choice(values, "mode"),
                                   .limit_db = pv_values_number(values, "limit")};
    PvDenoising request = {.input = &input, .setup = &setup, .path = path};
    return read_companion(pv_values_text(values, "noise"), stream, &setup.noise, error) &&
           read_companion(pv_values_text(values, "response"), stream, &setup.response, error) &&
           pv_channels_select(arguments, stream, &request.first_channel, &request.channel_count,
                              error) &&
           pv_denoise(&request, source, pv_terminal_interruptible_job(), error);
}

const PvCommand pv_command_denoise = {
    .usage = {.name = "denoise",
              .operands = N_("[FILE] -o OUTPUT"),
              .summary = N_("Take noise out with the Wiener filter"),
              .example = "denoise interview.wav --noise room-tone.wav -o clean.wav"},
    .most_operands = 1,
    .parameters = {pv_input_parameters, pv_one_channel_parameters, pv_filter_parameters},
    .output = pv_audio_output_parameters,
    .run = run,
};

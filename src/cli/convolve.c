/* `convolve` and `deconvolve`, which differ only in the response that they apply. */
#include "measurements/filter/convolve.h"
#include "base/error.h"
#include "cli/audio-output.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "dsp/inverse.h"
#include "measurements/input.h"

#include <glib/gi18n.h>

static const PvParameter inverse_parameters[] = {
    {.name = "floor",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {1, 200},
     .initial = G_STRINGIFY(PV_INVERSE_FLOOR_DB),
     .help = N_("Stop dividing where the response is this far under its peak")},
    {0},
};

static bool run(const PvArguments *arguments, GError **error)
{
    const PvFilePair files = pv_arguments_pair(arguments);
    PvInput input = {0};
    if (!pv_input_read(arguments->values, files.first, &input, error))
        return false;
    if (!files.second)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("There is no response. Give its file after the input"));

    PvConvolving request = {.path = pv_audio_output_read(arguments, error)};
    g_autoptr(PvSource) source = request.path ? pv_source_open(&input, NULL, error) : NULL;
    g_autoptr(PvClip) response =
        source ? pv_companion_read(files.second, pv_source_info(source), error) : NULL;
    request.response = response;
    if (pv_values_find(arguments->values, "floor")) {
        request.direction = PV_APPLY_INVERSE;
        request.floor_db = pv_values_number(arguments->values, "floor");
    }
    return response &&
           pv_channels_select(arguments, pv_source_info(source), &request.first_channel,
                              &request.channel_count, error) &&
           pv_convolve_to_file(&request, source, pv_terminal_interruptible_job(), error);
}

const PvCommand pv_command_convolve = {
    .usage = {.name = "convolve",
              .operands = N_("FILE RESPONSE -o OUTPUT"),
              .summary = N_("Apply an impulse response"),
              .example = "convolve voice.wav hall.wav -o wet.wav"},
    .most_operands = 2,
    .parameters = {pv_input_parameters, pv_one_channel_parameters},
    .output = pv_audio_output_parameters,
    .run = run,
};

const PvCommand pv_command_deconvolve = {
    .usage = {.name = "deconvolve",
              .operands = N_("FILE RESPONSE -o OUTPUT"),
              .summary = N_("Take an impulse response out"),
              .example = "deconvolve wet.wav hall.wav -o dry.wav"},
    .most_operands = 2,
    .parameters = {pv_input_parameters, pv_one_channel_parameters, inverse_parameters},
    .output = pv_audio_output_parameters,
    .run = run,
};

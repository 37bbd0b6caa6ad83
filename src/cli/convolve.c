/* `convolve` and `deconvolve`, which differ only in the response that they apply. */
#include "base/error.h"
#include "cli/audio-output.h"
#include "cli/input.h"
#include "measurements/filter/setup.h"

#include <glib/gi18n.h>
#include <sndfile.h>

static const PvRemarkKind response_silent = {.code = "response-silent"};

static const PvOption inverse_options[] = {
    {"floor", N_("DB"),
     N_("Stop dividing where the response is this far under its peak (default: 60)"), 0},
    {0},
};

typedef enum {
    APPLY_RESPONSE,
    APPLY_INVERSE,
} Direction;

typedef struct {
    Direction direction;
    double floor_db; /* of the inverse */
} Operation;

static PvFilterChannel convolving_channel(unsigned input_channel, PvSamples taps, size_t delay)
{
    const size_t block = pv_convolver_fast_block(taps.count);
    return (PvFilterChannel){input_channel, NULL, pv_convolver_new(taps, block), block + delay};
}

static bool make_channels(const PvOptions *options, const PvStreamInfo *stream,
                          const PvClip *response, Operation operation, PvFilterRun *run,
                          GError **error)
{
    unsigned first = 0;
    unsigned count = 0;
    if (!pv_channels_select(options, stream, &first, &count, error) ||
        (count > 1 && !pv_clip_check_channels(response, stream, error)))
        return false;

    /* One channel in goes through each of the response's, as a dry voice into a stereo room. */
    run->channel_count = MAX(count, response->info.channels);
    run->tail_frames = operation.direction == APPLY_RESPONSE ? response->frames - 1 : 0;
    for (unsigned i = 0; i < run->channel_count; i++) {
        const unsigned channel = first + (count > 1 ? i : 0);
        if (operation.direction == APPLY_RESPONSE) {
            run->channels[i] = convolving_channel(channel, pv_clip_channel(response, i), 0);
            continue;
        }
        g_autoptr(PvInverse) inverse = pv_response_invert(response, i, operation.floor_db, error);
        if (!inverse)
            return false;
        g_auto(PvRemark) remark = pv_inverse_remark(inverse);
        if (remark.kind && i < response->info.channels)
            pv_terminal_remarks(&(PvRemarks){&remark, 1}, NULL);
        run->channels[i] =
            convolving_channel(channel, (PvSamples){inverse->taps, inverse->count}, inverse->delay);
    }
    return true;
}

static bool apply(const PvOptions *options, Operation operation, GError **error)
{
    PvInput input;
    const char *response_path = NULL;
    if (!pv_input_pair_read(options, &input, &response_path, error))
        return false;
    if (!response_path)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("There is no response. Give its file after the input"));

    const char *path = pv_audio_output_read(options, (const char *const[]){NULL}, error);
    g_autoptr(PvSource) source = path ? pv_source_open(&input, NULL, error) : NULL;
    if (!source)
        return false;

    const PvStreamInfo *stream = pv_source_info(source);
    g_autoptr(PvClip) response = pv_companion_read(response_path, stream, error);
    g_auto(PvFilterRun) filters = {
        .encoding = stream->encoding == SF_FORMAT_DOUBLE ? SF_FORMAT_DOUBLE : SF_FORMAT_FLOAT};
    if (response && operation.direction == APPLY_RESPONSE && pv_clip_is_silent(response))
        pv_terminal_remarks(
            &(PvRemarks){&(PvRemark){&response_silent,
                                     _("The response is all zeros, so the output is silence.")},
                         1},
            NULL);
    if (!response || !make_channels(options, stream, response, operation, &filters, error))
        return false;
    g_auto(PvTerminalWatcher) watcher = pv_terminal_watcher_begin();
    return pv_filter_run(&filters, source, path, &watcher.base, error);
}

static bool run_convolve(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, pv_audio_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 2, error);
    return options && apply(options, (Operation){.direction = APPLY_RESPONSE}, error);
}

static bool run_deconvolve(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, inverse_options,
                                            pv_audio_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 2, error);
    Operation operation = {APPLY_INVERSE, PV_INVERSE_FLOOR_DB};
    return options &&
           pv_options_number(options, "floor", (PvRange){1, 200}, &operation.floor_db, error) &&
           apply(options, operation, error);
}

const PvCommand pv_command_convolve = {
    "convolve",
    N_("FILE RESPONSE -o OUTPUT"),
    N_("Apply an impulse response"),
    "convolve voice.wav hall.wav -o wet.wav",
    run_convolve,
};

const PvCommand pv_command_deconvolve = {
    "deconvolve",
    N_("FILE RESPONSE -o OUTPUT"),
    N_("Take an impulse response out"),
    "deconvolve wet.wav hall.wav -o dry.wav",
    run_deconvolve,
};

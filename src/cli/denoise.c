#include "measurements/filter/denoise.h"
#include "cli/audio-output.h"
#include "cli/input.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"noise", N_("FILE"), N_("A stretch of the noise alone (default: an automatic estimate)"), 0},
    {"mode", "adaptive|stationary", N_("Follow the sound (default), or use one gain throughout"),
     0},
    {"limit", N_("DB"), N_("Reduce no frequency by more than this (default: 40)"), 0},
    {"response", N_("FILE"), N_("An impulse response to take out as well"), 0},
    {0},
};

static bool read_setup(const PvOptions *options, PvFilterSetup *setup, GError **error)
{
    static const char *const modes[] = {
        [PV_WIENER_ADAPTIVE] = "adaptive", [PV_WIENER_STATIONARY] = "stationary", NULL};
    unsigned mode = PV_WIENER_ADAPTIVE;
    double limit_db = PV_REDUCTION_DEFAULT_DB;
    if (!pv_options_choice(options, "mode", modes, &mode, error) ||
        !pv_options_number(options, "limit", (PvRange){0, PV_REDUCTION_MAX_DB}, &limit_db, error))
        return false;
    setup->mode = (PvWienerMode)mode;
    setup->limit_db = limit_db;
    return true;
}

/* Leaves `clip` NULL if the option was not given. */
static bool read_companion(const PvOptions *options, const char *name, const PvStreamInfo *stream,
                           PvClip **clip, GError **error)
{
    const char *path = pv_options_text(options, name);
    if (path)
        *clip = pv_companion_read(path, stream, error);
    return !path || (*clip && pv_clip_check_channels(*clip, stream, error));
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, own_options, pv_audio_output_options,
                                            NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    PvInput input;
    g_auto(PvFilterSetup) setup = {0};
    if (!options || !read_setup(options, &setup, error) || !pv_input_read(options, &input, error))
        return false;
    const char *path =
        pv_audio_output_read(options, (const char *const[]){"noise", "response", NULL}, error);
    g_autoptr(PvSource) source = path ? pv_source_open(&input, NULL, error) : NULL;
    if (!source)
        return false;

    const PvStreamInfo *stream = pv_source_info(source);
    PvDenoising job = {.input = &input, .setup = &setup, .path = path};
    if (!read_companion(options, "noise", stream, &setup.noise, error) ||
        !read_companion(options, "response", stream, &setup.response, error) ||
        !pv_channels_select(options, stream, &job.first_channel, &job.channel_count, error))
        return false;
    g_auto(PvTerminalWatcher) watcher = pv_terminal_watcher_begin();
    return pv_denoise(&job, source, &watcher.base, error);
}

const PvCommand pv_command_denoise = {
    "denoise",
    N_("[FILE] -o OUTPUT"),
    N_("Take noise out with the Wiener filter"),
    "denoise interview.wav --noise room-tone.wav -o clean.wav",
    run,
};

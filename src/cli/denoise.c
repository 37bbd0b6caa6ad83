#include "base/crew.h"
#include "cli/filter-run.h"
#include "cli/input.h"
#include "cli/terminal.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"noise", N_("FILE"), N_("A stretch of the noise alone (default: an automatic estimate)"), 0},
    {"mode", "adaptive|stationary", N_("Follow the sound (default), or use one gain throughout"),
     0},
    {"limit", N_("DB"), N_("Reduce no frequency by more than this (default: 40)"), 0},
    {"response", N_("FILE"), N_("An impulse response to take out as well"), 0},
    {0},
};

static bool read_settings(const PvOptions *options, PvDenoiserSettings *settings, GError **error)
{
    static const char *const modes[] = {
        [PV_WIENER_ADAPTIVE] = "adaptive", [PV_WIENER_STATIONARY] = "stationary", NULL};
    unsigned mode = PV_WIENER_ADAPTIVE;
    double limit_db = PV_REDUCTION_DEFAULT_DB;
    if (!pv_options_choice(options, "mode", modes, &mode, error) ||
        !pv_options_number(options, "limit", (PvRange){0, PV_REDUCTION_MAX_DB}, &limit_db, error))
        return false;
    *settings = (PvDenoiserSettings){
        .mode = (PvWienerMode)mode, .limit_db = limit_db, .threads = pv_core_count()};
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

static bool make_lanes(const PvOptions *options, PvDenoiserSettings settings, PvDenoisePlan plan,
                       const PvStreamInfo *stream, PvFilterRun *run, GError **error)
{
    g_autoptr(PvClip) noise = NULL;
    g_autoptr(PvClip) response = NULL;
    if (!read_companion(options, "noise", stream, &noise, error) ||
        !read_companion(options, "response", stream, &response, error) ||
        !pv_channels_select(options, stream, &run->lanes[0].input_channel, &run->lane_count, error))
        return false;
    if (noise && pv_clip_is_silent(noise))
        pv_terminal_warning(_("The noise sample is digital silence, so no noise is taken out."));
    else if (noise && noise->frames < pv_wiener_model_size(stream->sample_rate_hz))
        pv_terminal_warning(
            _("The noise sample is very short. A second or more gives a better result."));

    for (unsigned i = 0; i < run->lane_count; i++) {
        const unsigned channel = run->lanes[0].input_channel + i;
        g_autoptr(PvInverse) inverse =
            response ? pv_response_invert(response, channel, PV_INVERSE_FLOOR_DB, error) : NULL;
        if (response && !inverse)
            return false;

        settings.noise_sample = noise ? pv_clip_channel(noise, channel) : (PvSamples){0};
        settings.response = response ? pv_clip_channel(response, channel) : (PvSamples){0};
        settings.inverse = inverse;
        PvDenoiser *denoiser = pv_denoiser_new(&settings, plan, stream->sample_rate_hz);
        run->lanes[i] = (PvLane){channel, denoiser, NULL, pv_denoiser_latency(denoiser)};
    }
    return true;
}

static bool survey(const PvFilterRun *run, const PvInput *input, GError **error)
{
    g_autoptr(PvSource) source = pv_source_open(input, NULL, error);
    g_auto(PvProgress) progress = pv_progress_begin();
    PvReadStatus status = PV_READ_FAILED;
    PvBlock block;
    double scratch[PV_BLOCK_FRAMES_MAX];
    uint64_t position = 0;

    while (source && (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        for (unsigned i = 0; i < run->lane_count; i++) {
            const double *samples = pv_block_channel(&block, run->lanes[i].input_channel, scratch);
            pv_denoiser_survey(run->lanes[i].denoiser, (PvSamples){samples, block.frames});
        }
        pv_progress_update(&progress,
                           pv_stream_progress(pv_source_info(source), position += block.frames));
    }
    for (unsigned i = 0; i < run->lane_count; i++)
        pv_denoiser_end_survey(run->lanes[i].denoiser);
    return status == PV_READ_END;
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {pv_input_options, own_options, pv_audio_output_options,
                                            NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    PvInput input;
    PvDenoiserSettings settings;
    if (!options || !read_settings(options, &settings, error) ||
        !pv_input_read(options, &input, error))
        return false;
    const char *path =
        pv_audio_output_read(options, (const char *const[]){"noise", "response", NULL}, error);
    g_autoptr(PvSource) source = path ? pv_source_open(&input, NULL, error) : NULL;
    if (!source)
        return false;

    /* A pipe or a device cannot be read twice, so there the filter learns as it goes. */
    const PvDenoisePlan plan =
        pv_input_is_rereadable(&input) ? PV_DENOISE_SURVEYED : PV_DENOISE_FOLLOWING;
    g_auto(PvFilterRun) filters = {.encoding = pv_source_info(source)->encoding};
    return make_lanes(options, settings, plan, pv_source_info(source), &filters, error) &&
           (!pv_denoiser_needs_survey(filters.lanes[0].denoiser) ||
            survey(&filters, &input, error)) &&
           pv_filter_run(&filters, source, path, error);
}

const PvCommand pv_command_denoise = {
    "denoise",
    N_("[FILE] -o OUTPUT"),
    N_("Take noise out with the Wiener filter"),
    "denoise interview.wav --noise room-tone.wav -o clean.wav",
    run,
};

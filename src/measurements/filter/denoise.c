#include "measurements/filter/denoise.h"

#include "base/thread-pool.h"
#include "formats/audio-writer.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>

/* Of the whole time, roughly. */
#define SURVEY_SHARE 0.3

static bool check_apart(const char *path, const PvStreamInfo *stream, GError **error)
{
    return stream->kind != PV_SOURCE_FILE || pv_output_check_apart(path, stream->name, error);
}

static bool check_path(const PvDenoiseJob *job, const PvStreamInfo *stream, GError **error)
{
    const PvFilterSetup *setup = job->setup;
    return check_apart(job->path, stream, error) &&
           (!setup->noise || check_apart(job->path, &setup->noise->info, error)) &&
           (!setup->response || check_apart(job->path, &setup->response->info, error)) &&
           pv_audio_check_extension(job->path, error) && pv_output_check(job->path, error);
}

static void judge_noise(const PvClip *noise, PvWatcher *watcher)
{
    if (pv_clip_is_silent(noise))
        watcher->warn(watcher, _("The noise sample is digital silence, so no noise is taken out."));
    else if (noise->frames < pv_wiener_model_size(noise->info.sample_rate_hz))
        watcher->warn(watcher,
                      _("The noise sample is very short. A second or more gives a better result."));
}

static bool make_channels(const PvDenoiseJob *job, const PvStreamInfo *stream, PvFilterRun *run,
                          PvWatcher *watcher, GError **error)
{
    /* A pipe or a device cannot be read twice, so there the filter learns as it goes. */
    PvFilterUse use = {
        .sample_rate_hz = stream->sample_rate_hz,
        .plan = pv_input_is_rereadable(job->input) ? PV_DENOISE_SURVEYED : PV_DENOISE_FOLLOWING,
        .threads = pv_core_count(),
    };
    for (unsigned i = 0; i < job->channel_count; i++) {
        use.channel = job->first_channel + i;
        g_autofree char *warning = NULL;
        PvDenoiser *denoiser = pv_filter_setup_start(job->setup, use, &warning, error);
        if (!denoiser)
            return false;
        if (warning && use.channel < job->setup->response->info.channels)
            watcher->warn(watcher, warning);
        run->channels[run->channel_count++] =
            (PvFilterChannel){.input_channel = use.channel,
                              .denoiser = denoiser,
                              .latency = pv_denoiser_latency(denoiser)};
    }
    return true;
}

static bool survey(const PvDenoiseJob *job, PvFilterRun *run, PvWatcher *watcher, GError **error)
{
    g_autoptr(PvSource) source = pv_source_open(job->input, NULL, error);
    PvReadStatus status = PV_READ_FAILED;
    PvBlock block;
    double scratch[PV_BLOCK_FRAMES_MAX];
    uint64_t position = 0;

    while (source && (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        for (unsigned i = 0; i < run->channel_count; i++) {
            const double *samples =
                pv_block_channel(&block, run->channels[i].input_channel, scratch);
            pv_denoiser_survey(run->channels[i].denoiser, (PvSamples){samples, block.frames});
        }
        position += block.lost_frames + block.frames;
        if (!watcher->advance(watcher,
                              SURVEY_SHARE * pv_stream_progress(pv_source_info(source), position)))
            return pv_output_fail(job->path, _("it was interrupted"), error);
    }
    for (unsigned i = 0; i < run->channel_count; i++)
        pv_denoiser_end_survey(run->channels[i].denoiser);
    run->done_before = SURVEY_SHARE;
    return status == PV_READ_END;
}

bool pv_denoise(const PvDenoiseJob *job, PvSource *source, PvWatcher *watcher, GError **error)
{
    const PvStreamInfo *stream = pv_source_info(source);
    if (!check_path(job, stream, error))
        return false;
    if (job->setup->noise)
        judge_noise(job->setup->noise, watcher);

    g_auto(PvFilterRun) run = {.encoding = stream->encoding};
    return make_channels(job, stream, &run, watcher, error) &&
           (!pv_denoiser_needs_survey(run.channels[0].denoiser) ||
            survey(job, &run, watcher, error)) &&
           pv_filter_run(&run, source, job->path, watcher, error);
}

#include "measurements/filter/denoise.h"

#include "base/thread-pool.h"
#include "formats/audio-writer.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>

/* Of the whole time, roughly. */
#define SURVEY_SHARE 0.3

static const PvRemarkKind noise_silent = {
    .code = "noise-sample-silent",
    .remedy = N_("Choose a stretch that holds the noise."),
};
static const PvRemarkKind noise_short = {.code = "noise-sample-short"};

static bool check_apart(const char *path, const PvStreamInfo *stream, GError **error)
{
    return stream->kind != PV_SOURCE_FILE || pv_output_check_apart(path, stream->name, error);
}

static bool check_path(const PvDenoising *request, const PvStreamInfo *stream, GError **error)
{
    const PvFilterSetup *setup = request->setup;
    return check_apart(request->path, stream, error) &&
           (!setup->noise || check_apart(request->path, &setup->noise->info, error)) &&
           (!setup->response || check_apart(request->path, &setup->response->info, error)) &&
           pv_audio_check_extension(request->path, error) && pv_output_check(request->path, error);
}

static void judge_noise(const PvClip *noise, PvRemarks *remarks)
{
    if (pv_clip_is_silent(noise))
        pv_remarks_add(remarks, &noise_silent,
                       _("The noise sample is digital silence, so no noise is taken out."));
    else if (noise->frames < pv_wiener_model_size(noise->info.sample_rate_hz))
        pv_remarks_add(
            remarks, &noise_short,
            _("The noise sample is very short. A second or more gives a better result."));
}

static bool make_channels(const PvDenoising *request, const PvStreamInfo *stream, PvFilterRun *run,
                          PvJob *job, GError **error)
{
    /* A pipe or a device cannot be read twice, so there the filter learns as it goes. */
    PvFilterUse use = {
        .sample_rate_hz = stream->sample_rate_hz,
        .plan = pv_input_is_rereadable(request->input) ? PV_DENOISE_SURVEYED : PV_DENOISE_FOLLOWING,
        .threads = pv_core_count(),
    };
    g_auto(PvRemarks) remarks = {0};
    if (request->setup->noise)
        judge_noise(request->setup->noise, &remarks);
    for (unsigned i = 0; i < request->channel_count; i++) {
        use.channel = request->first_channel + i;
        PvDenoiser *denoiser = pv_filter_setup_start(request->setup, use, &remarks, error);
        if (!denoiser)
            return false;
        run->channels[run->channel_count++] =
            (PvFilterChannel){.input_channel = use.channel,
                              .denoiser = denoiser,
                              .latency = pv_denoiser_latency(denoiser)};
    }
    pv_job_warn(job, &remarks);
    return true;
}

static bool survey(const PvDenoising *request, PvFilterRun *run, PvJob *job, GError **error)
{
    g_autoptr(PvSource) source = pv_source_open(request->input, pv_job_wakeup(job), error);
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
        if (!pv_job_advance(job,
                            SURVEY_SHARE * pv_stream_progress(pv_source_info(source), position)))
            return pv_output_abandon(request->path, error);
    }
    for (unsigned i = 0; i < run->channel_count; i++)
        pv_denoiser_end_survey(run->channels[i].denoiser);
    run->done_before = SURVEY_SHARE;
    return status == PV_READ_END;
}

bool pv_denoise(const PvDenoising *request, PvSource *source, PvJob *job, GError **error)
{
    const PvStreamInfo *stream = pv_source_info(source);
    if (!check_path(request, stream, error))
        return false;

    g_auto(PvFilterRun) run = {.encoding = stream->encoding};
    return make_channels(request, stream, &run, job, error) &&
           (!pv_denoiser_needs_survey(run.channels[0].denoiser) ||
            survey(request, &run, job, error)) &&
           pv_filter_run(&run, source, request->path, job, error);
}

#include "measurements/filter/run.h"

#include "engine/input-remarks.h"
#include "formats/audio-writer.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>
#include <inttypes.h>

static const PvRemarkKind output_clipped = {
    .code = "output-clipped",
    .remedy = N_("Lower the level of the input."),
};

void pv_filter_run_clear(PvFilterRun *run)
{
    for (unsigned i = 0; i < run->channel_count; i++) {
        g_clear_pointer(&run->channels[i].denoiser, pv_denoiser_free);
        g_clear_pointer(&run->channels[i].convolver, pv_convolver_free);
    }
}

typedef struct {
    const PvFilterRun *run;
    PvAudioWriter *writer;
    size_t latency;    /* the longest of the channels' */
    double *delays;    /* a ring for each channel, which brings it up to that */
    uint64_t position; /* frames put into the filters */
    double *interleaved;
    PvHealth health;
} Stream;

static void stream_clear(Stream *stream)
{
    g_clear_pointer(&stream->writer, pv_audio_writer_free);
    g_free(stream->delays);
    g_free(stream->interleaved);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stream, stream_clear)

static void filter_channel(Stream *stream, unsigned index, const double *samples, size_t frames)
{
    const PvFilterChannel *channel = &stream->run->channels[index];
    double filtered[PV_BLOCK_FRAMES_MAX];
    if (channel->denoiser)
        pv_denoiser_process(channel->denoiser, (PvTransfer){samples, filtered, frames});
    else if (channel->convolver)
        pv_convolver_process(channel->convolver, (PvTransfer){samples, filtered, frames});
    else
        for (size_t j = 0; j < frames; j++)
            filtered[j] = pv_sound_sample(samples[j]);

    const size_t early = stream->latency - channel->latency;
    for (size_t j = 0; j < frames; j++) {
        double *out = &stream->interleaved[j * stream->run->channel_count + index];
        *out = filtered[j];
        if (early > 0) {
            double *held =
                &stream->delays[index * stream->latency + (stream->position + j) % early];
            *out = *held;
            *held = filtered[j];
        }
    }
}

/* Without samples, the block is silence. */
static bool filter_block(Stream *stream, const PvBlock *block, GError **error)
{
    const PvFilterRun *run = stream->run;
    double scratch[PV_BLOCK_FRAMES_MAX] = {0};
    for (unsigned i = 0; i < run->channel_count; i++) {
        const double *samples =
            block->samples ? pv_block_channel(block, run->channels[i].input_channel, scratch)
                           : scratch;
        filter_channel(stream, i, samples, block->frames);
    }

    const size_t skipped =
        MIN(block->frames, stream->latency - MIN(stream->latency, stream->position));
    stream->position += block->frames;
    return pv_audio_writer_write(stream->writer, stream->interleaved + skipped * run->channel_count,
                                 block->frames - skipped, error);
}

static bool filter_silence(Stream *stream, uint64_t frames, GError **error)
{
    for (uint64_t done = 0; done < frames; done += PV_BLOCK_FRAMES_MAX)
        if (!filter_block(stream, &(PvBlock){.frames = MIN(frames - done, PV_BLOCK_FRAMES_MAX)},
                          error))
            return false;
    return true;
}

static void give_remarks(const Stream *stream, const PvStreamInfo *info, uint64_t dropped,
                         PvJob *job)
{
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add_input(&remarks, info, dropped,
                         (PvHealth){.non_finite = stream->health.non_finite});
    const uint64_t clipped = pv_audio_writer_clipped(stream->writer);
    if (clipped > 0)
        pv_remarks_add(&remarks, &output_clipped,
                       ngettext("%" PRIu64 " output sample was clipped.",
                                "%" PRIu64 " output samples were clipped.", clipped),
                       clipped);
    pv_job_warn(job, &remarks);
}

bool pv_filter_run(const PvFilterRun *run, PvSource *source, const char *path, PvJob *job,
                   GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    g_auto(Stream) stream = {.run = run};
    for (unsigned i = 0; i < run->channel_count; i++)
        stream.latency = MAX(stream.latency, run->channels[i].latency);
    stream.delays = g_new0(double, (run->channel_count * stream.latency));
    stream.interleaved = g_new(double, (run->channel_count * (size_t)PV_BLOCK_FRAMES_MAX));
    stream.writer =
        pv_audio_writer_new(path,
                            (PvAudioFormat){info->sample_rate_hz, run->channel_count, run->encoding,
                                            info->expected_frames + run->tail_frames},
                            error);
    if (!stream.writer)
        return false;

    bool wanted = true;
    uint64_t dropped = 0;
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (wanted && (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        dropped += block.lost_frames;
        double scratch[PV_BLOCK_FRAMES_MAX];
        for (unsigned c = 0; c < block.channels; c++)
            pv_health_check(&stream.health, pv_block_channel(&block, c, scratch), block.frames,
                            info->clip_level * pv_block_ceiling(&block, c));
        if (!filter_silence(&stream, block.lost_frames, error) ||
            !filter_block(&stream, &block, error))
            return false;
        const double fraction = pv_stream_progress(info, stream.position);
        wanted = pv_job_advance(job, run->done_before + (1 - run->done_before) * fraction);
    }
    if (!wanted && !info->live)
        return pv_output_abandon(path, error);
    if (status == PV_READ_FAILED ||
        !filter_silence(&stream, stream.latency + run->tail_frames, error))
        return false;

    give_remarks(&stream, info, dropped, job);
    return pv_audio_writer_commit(stream.writer, error);
}

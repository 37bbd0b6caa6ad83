#include "cli/filter-run.h"

#include "base/error.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/provenance.h"
#include "formats/audio-writer.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>
#include <inttypes.h>

const PvOption pv_audio_output_options[] = {
    {"output", N_("FILE"), N_("The audio file to write, such as .wav or .flac (required)"), 'o'},
    {0},
};

const char *pv_audio_output_read(const PvOptions *options, const char *const *input_options,
                                 GError **error)
{
    const char *path = pv_options_text(options, "output");
    if (!path) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("There is no output. Give -o FILE"));
        return NULL;
    }
    for (size_t i = 0; input_options[i]; i++) {
        const char *input = pv_options_text(options, input_options[i]);
        if (input && !pv_output_check_apart(path, input, error))
            return NULL;
    }
    return pv_output_path_check(options, path, error) && pv_audio_check_extension(path, error)
               ? path
               : NULL;
}

void pv_filter_run_clear(PvFilterRun *run)
{
    for (unsigned i = 0; i < run->lane_count; i++) {
        g_clear_pointer(&run->lanes[i].denoiser, pv_denoiser_free);
        g_clear_pointer(&run->lanes[i].convolver, pv_convolver_free);
    }
}

typedef struct {
    const PvFilterRun *run;
    PvAudioWriter *writer;
    size_t latency;    /* the longest of the lanes' */
    double *delays;    /* a ring for each lane, which brings it up to that */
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

static void filter_lane(Stream *stream, unsigned index, const double *samples, size_t frames)
{
    const PvLane *lane = &stream->run->lanes[index];
    double filtered[PV_BLOCK_FRAMES_MAX];
    if (lane->denoiser)
        pv_denoiser_process(lane->denoiser, (PvTransfer){samples, filtered, frames});
    else
        pv_convolver_process(lane->convolver, (PvTransfer){samples, filtered, frames});

    const size_t early = stream->latency - lane->latency;
    for (size_t j = 0; j < frames; j++) {
        double *out = &stream->interleaved[j * stream->run->lane_count + index];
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
    for (unsigned i = 0; i < run->lane_count; i++) {
        const double *samples = block->samples
                                    ? pv_block_channel(block, run->lanes[i].input_channel, scratch)
                                    : scratch;
        filter_lane(stream, i, samples, block->frames);
    }

    const size_t skipped =
        MIN(block->frames, stream->latency - MIN(stream->latency, stream->position));
    stream->position += block->frames;
    return pv_audio_writer_write(stream->writer, stream->interleaved + skipped * run->lane_count,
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

static void print_warnings(const Stream *stream, const PvStreamInfo *info, uint64_t dropped)
{
    g_autoptr(GPtrArray) warnings =
        pv_provenance_warnings(&(PvResult){.stream = *info, .dropped_frames = dropped},
                               (PvHealth){0, stream->health.non_finite});
    const uint64_t clipped = pv_audio_writer_clipped(stream->writer);
    if (clipped > 0)
        g_ptr_array_add(
            warnings, g_strdup_printf(ngettext("%" PRIu64 " output sample was clipped.",
                                               "%" PRIu64 " output samples were clipped.", clipped),
                                      clipped));
    pv_terminal_warnings(warnings);
}

bool pv_filter_run(const PvFilterRun *run, PvSource *source, const char *path, GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    g_auto(Stream) stream = {.run = run};
    for (unsigned i = 0; i < run->lane_count; i++)
        stream.latency = MAX(stream.latency, run->lanes[i].latency);
    stream.delays = g_new0(double, (run->lane_count * stream.latency));
    stream.interleaved = g_new(double, (run->lane_count * (size_t)PV_BLOCK_FRAMES_MAX));
    stream.writer =
        pv_audio_writer_new(path,
                            (PvAudioFormat){info->sample_rate_hz, run->lane_count, run->encoding,
                                            info->expected_frames + run->tail_frames},
                            error);
    if (!stream.writer)
        return false;

    /* Ctrl+C ends a device's recording, and abandons a file's. */
    pv_catch_interrupt();
    g_auto(PvProgress) progress = pv_progress_begin();
    uint64_t dropped = 0;
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (!pv_interrupted() && (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        dropped += block.lost_frames;
        pv_health_check(&stream.health, block.samples, block.frames * block.channels,
                        info->clip_level);
        if (!filter_silence(&stream, block.lost_frames, error) ||
            !filter_block(&stream, &block, error))
            return false;
        pv_progress_update(&progress, pv_stream_progress(info, stream.position));
    }
    pv_progress_end(&progress);
    if (pv_interrupted() && status != PV_READ_FAILED && !info->live)
        return pv_output_fail(path, _("it was interrupted"), error);
    if (status == PV_READ_FAILED ||
        !filter_silence(&stream, stream.latency + run->tail_frames, error))
        return false;

    print_warnings(&stream, info, dropped);
    return pv_audio_writer_commit(stream.writer, error);
}

PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error)
{
    PvClip *clip = pv_clip_read_file(path, stream, error);
    if (clip) {
        g_autoptr(GPtrArray) warnings = pv_provenance_warnings(&(PvResult){.stream = clip->info},
                                                               (PvHealth){0, clip->non_finite});
        pv_terminal_warnings(warnings);
    }
    return clip;
}

PvInverse *pv_response_invert(const PvClip *response, unsigned channel, double floor_db,
                              GError **error)
{
    PvInverse *inverse = pv_inverse_new(pv_clip_channel(response, channel), floor_db, error);
    if (!inverse) {
        g_prefix_error(error, "“%s”: ", response->info.title);
        return NULL;
    }

    g_autofree char *warning = pv_inverse_warning(inverse);
    if (warning && channel < response->info.channels)
        pv_terminal_warning(warning);
    return inverse;
}

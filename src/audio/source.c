#include "audio/source-private.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define PACE_US 5000

bool pv_input_is_rereadable(const PvInput *input)
{
    /* A path that is missing or a directory fails the same way each time. */
    if (input->kind != PV_SOURCE_FILE)
        return input->kind == PV_SOURCE_DEMO;
    return !g_str_equal(input->name, "-") &&
           (!g_file_test(input->name, G_FILE_TEST_EXISTS) ||
            g_file_test(input->name, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR));
}

static PvSource *open_kind(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    if (input->kind == PV_SOURCE_DEVICE)
        return pv_device_source_open(input, cancel, error);
    if (input->kind == PV_SOURCE_FILE)
        return pv_file_source_open(input, error);
    return pv_demo_source_open(input, error);
}

static uint64_t frames_in(const PvSource *source, double seconds)
{
    return (uint64_t)fmin(round(seconds * source->info.sample_rate_hz), 0x1p62);
}

PvSource *pv_source_open(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    PvSource *source = open_kind(input, cancel, error);
    if (!source)
        return NULL;

    PvStreamInfo *info = &source->info;
    info->kind = input->kind;
    info->start_frame = frames_in(source, input->start_s);
    source->samples = g_new(double, (PV_BLOCK_FRAMES_MAX * (size_t)info->channels));
    source->end_frame = UINT64_MAX;

    info->expected_frames -= MIN(info->expected_frames, info->start_frame);
    if (input->duration_s > 0) {
        const uint64_t frames = MAX(frames_in(source, input->duration_s), 1);
        source->end_frame = info->start_frame + frames;
        if (info->expected_frames == 0 || frames < info->expected_frames)
            info->expected_frames = frames;
    }

    if (input->paced && input->kind != PV_SOURCE_DEVICE) {
        source->paced_from_us = g_get_monotonic_time();
        info->live = true;
        info->expected_frames = 0;
    }

    if (info->start_frame > 0 && source->class->seek &&
        source->class->seek(source, info->start_frame))
        source->position = info->start_frame;
    return source;
}

void pv_source_close(PvSource *source)
{
    source->class->close(source);
    pv_stream_info_clear(&source->info);
    g_free(source->samples);
    g_free(source);
}

const PvStreamInfo *pv_source_info(const PvSource *source)
{
    return &source->info;
}

/* Cuts a block that the source has just given down to the span that was asked for. */
static void keep_span(PvSource *source, PvBlock *block)
{
    const uint64_t start = source->info.start_frame;
    const uint64_t first = source->position + block->lost_frames;
    const uint64_t kept_loss = CLAMP(source->position, start, source->end_frame);
    const uint64_t kept_first = CLAMP(first, start, source->end_frame);
    source->position = first + block->frames;

    block->lost_frames = kept_first - kept_loss;
    block->frames = CLAMP(source->position, start, source->end_frame) - kept_first;
    if (block->frames > 0)
        block->samples += (kept_first - first) * block->channels;
}

static void report_nothing_read(const PvSource *source, GError **error)
{
    const PvStreamInfo *info = &source->info;
    if (source->position == 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("“%s” is empty: it holds no samples"),
                    info->title);
    else
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is %g s long, so nothing is left after a start at %g s"), info->title,
                    (double)source->position / info->sample_rate_hz,
                    (double)info->start_frame / info->sample_rate_hz);
}

static uint64_t frames_due(const PvSource *source)
{
    const double elapsed_s =
        (double)(g_get_monotonic_time() - source->paced_from_us) / G_USEC_PER_SEC;
    return (uint64_t)(elapsed_s * source->info.sample_rate_hz) - source->position;
}

static size_t frames_to_read(const PvSource *source)
{
    if (source->paced_from_us == 0)
        return PV_BLOCK_FRAMES_MAX;
    if (frames_due(source) < PV_BLOCK_FRAMES_MAX)
        g_usleep(PACE_US);
    const uint64_t due = frames_due(source);
    return MIN(due, PV_BLOCK_FRAMES_MAX);
}

PvReadStatus pv_source_read(PvSource *source, PvBlock *block, GError **error)
{
    *block = (PvBlock){.samples = source->samples, .channels = source->info.channels};
    if (source->position >= source->end_frame)
        return PV_READ_END;

    block->frames = frames_to_read(source);
    if (block->frames == 0)
        return PV_READ_OK;

    const PvReadStatus status = source->class->read(source, source->samples, block, error);
    if (status == PV_READ_END && source->position <= source->info.start_frame) {
        report_nothing_read(source, error);
        return PV_READ_FAILED;
    }
    if (status == PV_READ_OK)
        keep_span(source, block);
    else
        block->frames = 0;
    return status;
}

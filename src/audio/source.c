#include "audio/source-private.h"

#include "base/blocking.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

PvInput pv_input_copy(const PvInput *input)
{
    PvInput copy = *input;
    copy.name = copy.own_name = g_strdup(input->name);
    copy.tape = input->tape ? pv_tape_ref(input->tape) : NULL;
    return copy;
}

void pv_input_clear(PvInput *copy)
{
    g_free(copy->own_name);
    g_clear_pointer(&copy->tape, pv_tape_unref);
    *copy = (PvInput){0};
}

PvInput pv_input_from_now(PvTape *tape)
{
    const PvStreamInfo *info = pv_tape_info(tape);
    return (PvInput){.kind = info->kind,
                     .name = info->name,
                     .tape = tape,
                     .start_s = (double)pv_tape_extent(tape).end / info->sample_rate_hz};
}

bool pv_input_is_rereadable(const PvInput *input)
{
    PV_MAY_BLOCK();
    /* A path that is missing or a directory fails the same way each time. */
    if (input->kind != PV_SOURCE_FILE)
        return input->kind == PV_SOURCE_DEMO || input->tape;
    return !g_str_equal(input->name, "-") &&
           (!g_file_test(input->name, G_FILE_TEST_EXISTS) ||
            g_file_test(input->name, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR));
}

static PvSource *open_kind(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    if (input->tape)
        return pv_tape_source_open(input->tape);
    if (input->kind == PV_SOURCE_DEVICE)
        return pv_device_source_open(input, cancel, error);
    if (input->kind == PV_SOURCE_FILE)
        return pv_file_source_open(input, error);
    return pv_demo_source_open(input, error);
}

uint64_t pv_source_frames_in(const PvSource *source, double seconds)
{
    return (uint64_t)fmin(round(seconds * source->info.sample_rate_hz), 0x1p62);
}

PvSource *pv_source_open(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    PV_MAY_BLOCK();
    PvSource *source = open_kind(input, cancel, error);
    if (!source)
        return NULL;
    if (input->paced && !source->info.live)
        source = pv_paced_source_open(source);

    PvStreamInfo *info = &source->info;
    info->kind = input->kind;
    info->start_frame = pv_source_frames_in(source, input->start_s);
    source->samples = g_new(double, (PV_BLOCK_FRAMES_MAX * (size_t)info->channels));
    source->end_frame = UINT64_MAX;

    info->expected_frames -= MIN(info->expected_frames, info->start_frame);
    if (input->duration_s > 0) {
        const uint64_t frames = MAX(pv_source_frames_in(source, input->duration_s), 1);
        source->end_frame = info->start_frame + frames;
        if (info->expected_frames == 0 || frames < info->expected_frames)
            info->expected_frames = frames;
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

PvReadStatus pv_source_read(PvSource *source, PvBlock *block, GError **error)
{
    *block = (PvBlock){.samples = source->samples, .channels = source->info.channels};
    if (source->position >= source->end_frame)
        return PV_READ_END;

    block->frames = PV_BLOCK_FRAMES_MAX;
    const PvReadStatus status = source->class->read(source, source->samples, block, error);
    if (status == PV_READ_END && source->position <= source->info.start_frame) {
        report_nothing_read(source, error);
        return PV_READ_FAILED;
    }
    if (status == PV_READ_OK)
        keep_span(source, block);
    else
        block->frames = 0;
    pv_volume_log_add(&source->info.volume, block->volume, block->frames);
    return status;
}

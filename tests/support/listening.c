#include "support/listening.h"

#include "base/error.h"
#include "support/check.h"
#include "support/process.h"

PvSource *open_device(const char *name, double rate_hz)
{
    g_autoptr(GError) error = NULL;
    PvSource *source = pv_source_open(
        &(PvInput){.kind = PV_SOURCE_DEVICE, .name = name, .sample_rate_hz = rate_hz}, NULL,
        &error);
    g_assert_no_error(error);
    return source;
}

PvBlock next_block(PvSource *source)
{
    g_autoptr(GError) error = NULL;
    PvBlock block = {0};
    while (block.frames + block.lost_frames == 0) {
        pv_source_read(source, &block, &error);
        g_assert_no_error(error);
    }
    return block;
}

PvBlock first_sound(PvSource *source)
{
    PvBlock block = next_block(source);
    while (block.frames == 0 || block.samples[0] == 0)
        block = next_block(source);
    return block;
}

void assert_lost(PvSource *source, const char *cause)
{
    g_autoptr(GError) error = NULL;
    PvBlock block;
    wait_until(pv_source_read(source, &block, &error) != PV_READ_OK);
    g_assert_error(error, PV_ERROR, PV_ERROR_DEVICE);
    assert_contains(error->message, "was lost");
    assert_contains(error->message, cause);
}

Signal *next_frames(PvSource *source, size_t frames)
{
    const PvStreamInfo *info = pv_source_info(source);
    Signal *heard = signal_new(frames, info->channels, info->sample_rate_hz);
    for (size_t done = 0; done < frames;) {
        const PvBlock block = next_block(source);
        const size_t count = MIN(block.frames, frames - done);
        memcpy(heard->samples + done * block.channels, block.samples,
               count * block.channels * sizeof(double));
        done += count;
    }
    return heard;
}

#include "audio/stream.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>

PvStreamInfo pv_stream_info_copy(const PvStreamInfo *info)
{
    PvStreamInfo copy = *info;
    copy.name = g_strdup(info->name);
    copy.title = g_strdup(info->title);
    copy.remark = pv_remark_copy(&info->remark);
    return copy;
}

void pv_stream_info_clear(PvStreamInfo *info)
{
    g_free(info->name);
    g_free(info->title);
    pv_remark_clear(&info->remark);
    *info = (PvStreamInfo){0};
}

char *pv_stream_short_title(const PvStreamInfo *info)
{
    return info->kind == PV_SOURCE_FILE ? g_path_get_basename(info->title) : g_strdup(info->title);
}

double pv_stream_progress(const PvStreamInfo *info, uint64_t frames)
{
    return info->expected_frames > 0 ? fmin((double)frames / (double)info->expected_frames, 1)
                                     : (double)NAN;
}

bool pv_stream_check_format(const char *title, double sample_rate_hz, unsigned channels,
                            GError **error)
{
    if (channels > PV_CHANNELS_MAX)
        return pv_fail(error, PV_ERROR_INPUT, _("“%s” has %u channels, and the limit is %d"), title,
                       channels, PV_CHANNELS_MAX);
    if (sample_rate_hz > PV_SAMPLE_RATE_MAX_HZ)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("“%s” has a sample rate of %.0f Hz, and the limit is %d kHz"), title,
                       sample_rate_hz, PV_SAMPLE_RATE_MAX_HZ / 1000);
    return true;
}

bool pv_stream_check_frequency(const PvStreamInfo *info, double low_hz, GError **error)
{
    return low_hz < info->sample_rate_hz / 2 ||
           pv_fail(error, PV_ERROR_INPUT,
                   _("The frequency range lies above Nyquist, which is %g Hz for “%s”"),
                   info->sample_rate_hz / 2, info->title);
}

double pv_block_ceiling(const PvBlock *block, unsigned channel)
{
    return block->volume && channel < block->volume->channels
               ? (double)block->volume->ceiling[channel]
               : 1;
}

const double *pv_block_channel(const PvBlock *block, unsigned channel,
                               double scratch[static PV_BLOCK_FRAMES_MAX])
{
    if (block->channels == 1)
        return block->samples;
    for (size_t j = 0; j < block->frames; j++)
        scratch[j] = block->samples[j * block->channels + channel];
    return scratch;
}

bool pv_stream_is_lossy(const PvStreamInfo *info)
{
    return info->encoding == SF_FORMAT_VORBIS || info->encoding == SF_FORMAT_OPUS ||
           (info->encoding >= SF_FORMAT_MPEG_LAYER_I && info->encoding <= SF_FORMAT_MPEG_LAYER_III);
}

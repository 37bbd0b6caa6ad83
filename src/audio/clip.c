#include "audio/clip.h"

#include "base/error.h"

#include <glib/gi18n.h>

static PvClip *new_clip(const PvStreamInfo *info, size_t frames)
{
    PvClip *clip = g_new0(PvClip, 1);
    pv_ref_init(&clip->ref);
    clip->info = pv_stream_info_copy(info);
    clip->frames = frames;
    clip->samples = g_new(double, (frames * info->channels));
    return clip;
}

static PvClip *from_interleaved(const PvStreamInfo *info, const double *samples, size_t frames)
{
    PvClip *clip = new_clip(info, frames);
    for (size_t j = 0; j < frames; j++) {
        for (size_t c = 0; c < info->channels; c++) {
            const double sample = samples[j * info->channels + c];
            clip->samples[c * frames + j] = pv_sound_sample(sample);
            clip->non_finite += pv_sound_sample(sample) == sample ? 0 : 1;
        }
    }
    return clip;
}

PvClip *pv_clip_read(PvSource *source, size_t most_frames, GError **error)
{
    const PvStreamInfo *info = pv_source_info(source);
    const size_t limit = PV_CLIP_SAMPLES_MAX / info->channels;
    g_autoptr(GArray) frames = g_array_new(FALSE, TRUE, info->channels * (guint)sizeof(double));
    uint64_t dropped = 0;
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (frames->len < most_frames &&
           (status = pv_source_read(source, &block, error)) == PV_READ_OK) {
        if (MIN(MAX(info->expected_frames, frames->len + block.lost_frames), most_frames) > limit) {
            g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                        _("“%s” is too long to hold in memory. The limit is %.0f s"), info->title,
                        floor((double)limit / info->sample_rate_hz));
            return NULL;
        }
        dropped += block.lost_frames;
        g_array_set_size(frames, frames->len + (guint)block.lost_frames);
        g_array_append_vals(frames, block.samples, (guint)block.frames);
    }
    if (status == PV_READ_FAILED)
        return NULL;

    PvClip *clip =
        from_interleaved(info, (const double *)frames->data, MIN(frames->len, most_frames));
    clip->dropped_frames = dropped;
    return clip;
}

PvClip *pv_clip_read_file(const char *path, const PvStreamInfo *other, GError **error)
{
    g_autoptr(PvSource) source =
        pv_source_open(&(PvInput){.kind = PV_SOURCE_FILE, .name = path}, NULL, error);
    g_autoptr(PvClip) clip = source ? pv_clip_read(source, SIZE_MAX, error) : NULL;
    if (!clip || (other && !pv_clip_check_rate(clip, other, error)))
        return NULL;
    return g_steal_pointer(&clip);
}

PvClip *pv_clip_from_samples(PvSamples samples, const PvStreamInfo *info)
{
    PvStreamInfo mono = *info;
    mono.channels = 1;
    return from_interleaved(&mono, samples.values, samples.count);
}

PvClip *pv_clip_ref(PvClip *clip)
{
    pv_ref_acquire(&clip->ref);
    return clip;
}

void pv_clip_unref(PvClip *clip)
{
    if (!pv_ref_release(&clip->ref))
        return;
    pv_stream_info_clear(&clip->info);
    g_free(clip->samples);
    g_free(clip);
}

PvSamples pv_clip_channel(const PvClip *clip, unsigned index)
{
    return (PvSamples){clip->samples + (index < clip->info.channels ? index : 0) * clip->frames,
                       clip->frames};
}

bool pv_clip_is_silent(const PvClip *clip)
{
    return pv_samples_energy((PvSamples){clip->samples, clip->frames * clip->info.channels}) == 0;
}

bool pv_clip_check_rate(const PvClip *clip, const PvStreamInfo *stream, GError **error)
{
    if (clip->info.sample_rate_hz == stream->sample_rate_hz)
        return true;
    return pv_fail(
        error, PV_ERROR_INPUT,
        _("The sample rates differ: “%s” has %g Hz and “%s” has %g Hz. Resample one of them"),
        stream->title, stream->sample_rate_hz, clip->info.title, clip->info.sample_rate_hz);
}

bool pv_clip_check_channels(const PvClip *clip, const PvStreamInfo *stream, GError **error)
{
    if (clip->info.channels == 1 || clip->info.channels == stream->channels)
        return true;
    return pv_fail(error, PV_ERROR_INPUT,
                   _("“%s” has %u channels, but must have one, or as many as “%s” (%u)"),
                   clip->info.title, clip->info.channels, stream->title, stream->channels);
}

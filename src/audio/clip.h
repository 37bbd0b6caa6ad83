/* A whole input in memory, channel by channel: a response, a noise sample, or a span to fit.
 * It is not changed once read, so any thread may use it. */
#pragma once

#include "audio/source.h"
#include "base/ref.h"
#include "dsp/samples.h"

/* Over all channels: 256 MiB. */
#define PV_CLIP_SAMPLES_MAX ((size_t)1 << 25)

typedef struct {
    PvRef ref;
    PvStreamInfo info;
    size_t frames;
    uint64_t dropped_frames; /* these are silence, like the invalid samples */
    uint64_t non_finite;
    double *samples;
} PvClip;

/* Reads to the end, or until it has `most_frames`. */
PvClip *pv_clip_read(PvSource *source, size_t most_frames, GError **error);

/* Reads a whole file that must have the sample rate of `other`, if that is given. */
PvClip *pv_clip_read_file(const char *path, const PvStreamInfo *other, GError **error);

/* Copies one channel's samples. */
PvClip *pv_clip_from_samples(PvSamples samples, const PvStreamInfo *info);

PvClip *pv_clip_ref(PvClip *clip);
void pv_clip_unref(PvClip *clip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvClip, pv_clip_unref)

/* A mono clip gives its one channel for any index. */
PvSamples pv_clip_channel(const PvClip *clip, unsigned index);

/* In every channel. */
bool pv_clip_is_silent(const PvClip *clip);

/* These ask for the stream's sample rate, and for either one channel or as many as the stream. */
bool pv_clip_check_rate(const PvClip *clip, const PvStreamInfo *stream, GError **error);
bool pv_clip_check_channels(const PvClip *clip, const PvStreamInfo *stream, GError **error);

/* What every source delivers: a description of its stream, then blocks of it. */
#pragma once

#include "audio/volume.h"
#include "base/remark.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define PV_CHANNELS_MAX 64
#define PV_SAMPLE_RATE_MAX_HZ 768000
#define PV_BLOCK_FRAMES_MAX 4096

typedef enum {
    PV_SOURCE_DEVICE,
    PV_SOURCE_FILE,
    PV_SOURCE_DEMO,
} PvSourceKind;

typedef struct {
    PvSourceKind kind;
    char *name;      /* opens the source again: a path, or a device's or a demo's name */
    char *title;     /* for people; valid UTF-8 */
    PvRemark remark; /* on what is doubtful about the source, if anything is */
    double sample_rate_hz;
    unsigned channels;
    double clip_level; /* the largest positive sample that the source can carry */
    int encoding;      /* a libsndfile subtype, such as SF_FORMAT_PCM_16; 0 unless it is a file */
    bool live;         /* arrives in real time */
    bool playback;     /* is live because a file or a tape is being played */
    uint64_t start_frame;     /* how many frames are skipped */
    uint64_t expected_frames; /* after those, for showing progress; 0 if unknown */
    PvVolumeLog volume;       /* of what has been read */
} PvStreamInfo;

/* Is it a file whose samples depend a little on where its decoding starts? */
bool pv_stream_is_lossy(const PvStreamInfo *info);

PvStreamInfo pv_stream_info_copy(const PvStreamInfo *info);
void pv_stream_info_clear(PvStreamInfo *info);

/* The title, but of a file only its last part. The caller frees it. */
char *pv_stream_short_title(const PvStreamInfo *info);

/* The share of the stream that `frames` are, or NaN if its length is unknown. */
double pv_stream_progress(const PvStreamInfo *info, uint64_t frames);

/* Refuses more channels or a higher rate than Parseval takes. `title` names the source. */
bool pv_stream_check_format(const char *title, double sample_rate_hz, unsigned channels,
                            GError **error);

/* Refuses a range of frequencies that starts at or above Nyquist. */
bool pv_stream_check_frequency(const PvStreamInfo *info, double low_hz, GError **error);

typedef struct {
    const double *samples; /* interleaved, with full scale at ±1 */
    size_t frames;         /* at most PV_BLOCK_FRAMES_MAX; 0 if a live source had nothing yet */
    unsigned channels;
    uint64_t lost_frames;   /* missing just before this block */
    const PvVolume *volume; /* at which it was captured, or NULL */
} PvBlock;

/* The share of the stream's `clip_level` that a clipped sample of that channel has. */
double pv_block_ceiling(const PvBlock *block, unsigned channel);

/* One channel's samples, copied to `scratch` only if they are interleaved with others. */
const double *pv_block_channel(const PvBlock *block, unsigned channel,
                               double scratch[static PV_BLOCK_FRAMES_MAX]);

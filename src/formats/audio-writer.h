/* Writes an audio file that appears whole or not at all. Integer samples are rounded, and clipped
 * rather than wrapped. */
#pragma once

#include "audio/stream.h"

typedef struct {
    double sample_rate_hz;
    unsigned channels;
    int encoding; /* as in PvStreamInfo. Where the container lacks it, the nearest is used */
    uint64_t expected_frames; /* or 0; above 4 GB a .wav file becomes RF64 */
} PvAudioFormat;

typedef struct PvAudioWriter PvAudioWriter;

/* Does the extension name a container that can be written? */
bool pv_audio_check_extension(const char *path, GError **error);

PvAudioWriter *pv_audio_writer_new(const char *path, PvAudioFormat format, GError **error);

/* Discards the file, unless it was committed. */
void pv_audio_writer_free(PvAudioWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvAudioWriter, pv_audio_writer_free)

/* The samples are interleaved and finite. They are changed to what is stored. */
bool pv_audio_writer_write(PvAudioWriter *writer, double *samples, size_t frames, GError **error);
bool pv_audio_writer_commit(PvAudioWriter *writer, GError **error);

uint64_t pv_audio_writer_clipped(const PvAudioWriter *writer);

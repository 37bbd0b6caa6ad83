/* Writes a recording as it happens, so that the file is valid whenever and however it ends: float
 * WAV, which becomes RF64 past 4 GB, or 24-bit FLAC. One thread at a time may use a recorder. */
#pragma once

#include "audio/stream.h"

typedef enum {
    PV_RECORD_KEEP_EXISTING,
    PV_RECORD_REPLACE,
    PV_RECORD_NUMBER, /* takes the first free one of "name.wav", "name 2.wav" and so on */
} PvRecordPolicy;

typedef struct {
    const char *path;
    PvRecordPolicy policy;
    unsigned first_channel; /* from 0 */
    unsigned channels;
} PvRecordTarget;

/* Refuses an extension, an existing file or a folder that will not do, before any device opens. */
bool pv_recorder_check(const char *path, PvRecordPolicy policy, GError **error);

typedef struct PvRecorder PvRecorder;

/* The file is made, or replaced, only when the first frames are written. */
PvRecorder *pv_recorder_new(PvRecordTarget target, double sample_rate_hz);

/* Finishes the file, if that has not been done. */
void pv_recorder_free(PvRecorder *recorder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRecorder, pv_recorder_free)

/* Lost frames are written as silence, which keeps the time. It fails while there is still room to
 * finish the file. */
bool pv_recorder_write(PvRecorder *recorder, const PvBlock *block, GError **error);
bool pv_recorder_finish(PvRecorder *recorder, GError **error);

typedef struct {
    uint64_t frames; /* in the file, with the silence */
    uint64_t dropped_frames;
    double duration_s;
} PvRecorded;

PvRecorded pv_recorder_progress(const PvRecorder *recorder);

/* Borrowed. With its number, once the first frames are written. */
const char *pv_recorder_path(const PvRecorder *recorder);

/* Adds to the reason that a recording broke off how much of it is safe. */
void pv_recorder_explain(const PvRecorder *recorder, GError **error);

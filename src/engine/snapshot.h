/* All that the analysis thread has to say at one moment. Whoever takes it owns it. */
#pragma once

#include "engine/analyzer.h"

typedef enum {
    PV_ENGINE_OPENING,
    PV_ENGINE_RUNNING,
    PV_ENGINE_FINISHED, /* the file has been read to its end */
    PV_ENGINE_WAITING,  /* the device is missing, and is tried again each second */
    PV_ENGINE_FAILED,
} PvEngineState;

typedef struct {
    PvEngineState state;
    PvStreamInfo stream; /* zeros while no source is open */
    GError *error;       /* why it waits, failed or lacks a result; or NULL */
    double progress;     /* from 0 to 1, or NaN for a stream without end */
    bool delivering;     /* the source has given frames */
    double position_s;   /* as pv_source_position_s() */
    GPtrArray *results;  /* of PvResult */
} PvSnapshot;

void pv_snapshot_free(PvSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSnapshot, pv_snapshot_free)

/* Borrowed; NULL if that analyzer has nothing yet. */
PvResult *pv_snapshot_result(const PvSnapshot *snapshot, const PvAnalyzerClass *class);

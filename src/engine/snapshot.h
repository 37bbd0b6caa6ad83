/* All that the analysis thread has to say at one moment. Whoever takes it owns it. */
#pragma once

#include "engine/outcome.h"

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
    GError *error;       /* why it waits or failed; or NULL */
    double progress;     /* from 0 to 1, or NaN for a stream without end */
    bool delivering;     /* the source has given frames */
    bool cut_short;      /* it was told to finish before the file's end */
    double position_s;   /* as pv_source_position_s() */
    GArray *outcomes;    /* of PvOutcome */
} PvSnapshot;

void pv_snapshot_free(PvSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSnapshot, pv_snapshot_free)

/* Borrowed; NULL if that analyzer has nothing yet. */
PvResult *pv_snapshot_result(const PvSnapshot *snapshot, PvKey key);

/* Why that analyzer can give no result for the open source, borrowed; or NULL. */
const GError *pv_snapshot_refusal(const PvSnapshot *snapshot, PvKey key);

/* The same, or else what is wrong with the source. */
const GError *pv_snapshot_problem(const PvSnapshot *snapshot, PvKey key);

/* What a measurement gives. It says what it was measured from and how far to trust it, so that it
 * can be shown or saved at any later time. Once it is handed out it is immutable, and any thread
 * may hold it. */
#pragma once

#include "acoustics/calibration.h"
#include "acoustics/health.h"
#include "base/ref.h"
#include "engine/channels.h"

typedef struct PvAnalyzerClass PvAnalyzerClass;

/* The first member of each measurement's own result. */
typedef struct PvResult {
    const PvAnalyzerClass *class;           /* tells which struct this is the base of */
    void (*clear)(struct PvResult *result); /* releases the rest of that struct; or NULL */
    PvRef ref;
    PvStreamInfo stream;
    uint64_t frames; /* seen since the analyzer started */
    uint64_t dropped_frames;
    uint64_t position; /* in frames since the source began, lost ones included */
    bool cut_short;    /* the rest of the stream was not read */
    PvChannels channels;
    PvCalibration *calibrations[PV_OVERLAY_MAX]; /* of those channels; each may be NULL */
    PvHealth health;                             /* of them together */
    PvRemarks remarks;
} PvResult;

PvResult *pv_result_ref(PvResult *result);
void pv_result_unref(PvResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvResult, pv_result_unref)

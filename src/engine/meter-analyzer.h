/* The input meter: a peak level that falls back slowly, and a clip light that stays on a while. */
#pragma once

#include "engine/analyzer.h"

#define PV_METER_FALL_DB_PER_S 24.0
#define PV_METER_CLIP_HOLD_S 2.0

PvAnalyzer *pv_meter_analyzer_new(PvChannels channels);

typedef struct {
    PvResult base;

    double peak_dbfs[PV_OVERLAY_MAX];
    bool clipping[PV_OVERLAY_MAX];
} PvMeterResult;

/* NULL stays NULL. */
const PvMeterResult *pv_meter_result(const PvResult *result);

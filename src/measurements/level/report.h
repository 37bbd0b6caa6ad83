/* A level result in its calibrated unit. */
#pragma once

#include "engine/values.h"
#include "measurements/level/analyzer.h"

typedef struct {
    double leq_db;
    double fast_max_db;
    double slow_max_db;
    double peak_db;
    double exposure_db;
} PvLevels;

/* Of the result's total, or of a row's tally. NaN if that has no frames. */
PvLevels pv_levels_of(const PvLevelResult *result, PvTally tally);

/* One row an interval. The caller frees it. */
PvTable *pv_level_table(const PvResult *result, const PvValues *values);

/* For a log: the same rows, under only what is known at the start. */
PvTable *pv_level_log_table(const PvResult *result);

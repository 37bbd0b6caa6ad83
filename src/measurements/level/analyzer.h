/* The sound level meter. Its levels are in dBFS; the reports add the calibration. */
#pragma once

#include "acoustics/level.h"
#include "acoustics/weighting.h"
#include "engine/analyzer.h"
#include "engine/provenance.h"

#define PV_INTERVAL_MIN_S 0.01
#define PV_INTERVAL_MAX_S 86400.0

typedef enum {
    PV_ROWS_ALL,    /* it grows as it runs, if the stream does not say how long it is */
    PV_ROWS_MERGED, /* when there are a few thousand, pairs are joined and the interval doubles */
    PV_ROWS_NEW,    /* each result has only those that were finished since the last */
} PvRowKeeping;

typedef struct {
    PvChannels channels; /* the first is used */
    PvWeighting weighting;
    double interval_s;
    PvRowKeeping keeping;
} PvLevelSettings;

PvAnalyzer *pv_level_analyzer_new(PvLevelSettings settings);

typedef struct {
    uint64_t start_frame; /* from the start of the analysis */
    PvTally tally;
    uint64_t clipped;
    uint64_t dropped_frames;
} PvLevelRow;

typedef struct {
    PvResult base;
    PvLevelSettings settings; /* with the interval that the rows have */
    gint64 started_us;        /* by the calendar */
    PvTally total;
    double fast_dbfs; /* these two are at the newest sample */
    double slow_dbfs;
    double l10_dbfs; /* NaN until Fast has settled */
    double l50_dbfs;
    double l90_dbfs;
    size_t row_count;
    PvLevelRow *rows;
} PvLevelResult;

const PvLevelResult *pv_level_result(const PvResult *result);

/* The outline of a whole stream, for finding one's way in it: the peak of all channels in each of a
 * fixed number of equal parts. */
#pragma once

#include "engine/analyzer.h"

#define PV_OUTLINE_PARTS 4096

PvAnalyzer *pv_outline_analyzer_new(void);

typedef struct {
    PvResult base;
    uint64_t part_frames;
    float peaks[PV_OUTLINE_PARTS]; /* zeros beyond what has been read */
} PvOutlineResult;

/* NULL stays NULL. */
const PvOutlineResult *pv_outline_result(const PvResult *result);

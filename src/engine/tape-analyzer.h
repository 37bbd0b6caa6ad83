/* Keeps a live stream on a tape. The tape ends when the stream does. */
#pragma once

#include "audio/tape.h"
#include "engine/analyzer.h"

PvAnalyzer *pv_tape_analyzer_new(void);

/* Borrowed from the result. NULL stays NULL. */
PvTape *pv_tape_result(const PvResult *result);

/* Plays what the user listens to, in stereo: a live filter's input, its output, their difference or
 * the fit. Its results only say how that goes, and asking for one opens or closes the output. */
#pragma once

#include "measurements/filter/live.h"

typedef struct {
    PvResult base;
    bool feeds_back; /* listening was refused for that */
} PvListeningResult;

/* It takes references of its own. What is heard follows `controls`. */
PvAnalyzer *pv_listening_analyzer_new(PvLiveFilter *filter, PvControls *controls);

/* NULL stays NULL. */
const PvListeningResult *pv_listening_result(const PvResult *result);

/* Notices that the chosen channel is silent, and whether another one has sound. */
#pragma once

#include "engine/analyzer.h"

/* It watches the first of the channels. */
PvAnalyzer *pv_silence_analyzer_new(PvChannels channels);

typedef enum {
    PV_SILENCE_NONE,
    PV_SILENCE_CHANNEL, /* the sound is on another channel */
    PV_SILENCE_INPUT,   /* no channel has ever moved at all */
} PvSilence;

typedef struct {
    PvResult base;
    PvSilence silence;
    unsigned channel; /* the one that is watched, from 0 */
    unsigned loudest; /* for PV_SILENCE_CHANNEL */
} PvSilenceResult;

/* NULL stays NULL. */
const PvSilenceResult *pv_silence_result(const PvResult *result);

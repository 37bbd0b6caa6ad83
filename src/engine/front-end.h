/* The front end of a meter: it undoes the microphone's response and applies a frequency weighting.
 *
 * Filters ring when a sound starts abruptly, as it does at the start of a stream and after a loss.
 * So they first hear a lead-in that is predicted from the sound. Only making a front end allocates.
 */
#pragma once

#include "acoustics/weighting.h"
#include "engine/analyzer.h"

typedef struct {
    PvSamples weighted;
    const double
        *raw; /* the same samples as they came; NULL for the lead-in, which is not counted */
} PvWeighted;

/* It gets at most PV_BLOCK_FRAMES_MAX samples at a time, up to a third of a second late. */
typedef void (*PvFrontEndHandler)(PvAnalyzer *analyzer, PvWeighted sound);

typedef struct PvFrontEnd PvFrontEnd;

/* For the first channel of an analyzer that is starting. */
PvFrontEnd *pv_front_end_new(PvAnalyzer *analyzer, PvWeighting weighting,
                             PvFrontEndHandler handler);
void pv_front_end_free(PvFrontEnd *front_end);

/* The samples are finite. */
void pv_front_end_push(PvFrontEnd *front_end, PvSamples samples);

/* Hands over what it still holds. What comes next does not continue it. */
void pv_front_end_flush(PvFrontEnd *front_end);

/* The front end of a meter: it undoes the microphone's response and applies a frequency weighting.
 *
 * Filters ring when a sound starts abruptly, as it does at the start of a stream and after a loss.
 * So they first hear a lead-in that is predicted from the sound. Only making a probe allocates. */
#pragma once

#include "engine/lab.h"
#include "measure/weighting.h"

typedef struct {
    PvSamples weighted;
    const double
        *raw; /* the same samples as they came; NULL for the lead-in, which is not counted */
} PvProbed;

/* It gets at most PV_BLOCK_FRAMES_MAX samples at a time, up to a third of a second late. */
typedef void (*PvProbeHandler)(PvAnalyzer *analyzer, PvProbed probed);

typedef struct PvProbe PvProbe;

PvProbe *pv_probe_new(const PvLabInput *input, PvWeighting weighting, PvProbeHandler handler,
                      PvAnalyzer *analyzer);
void pv_probe_free(PvProbe *probe);

/* The samples are finite. */
void pv_probe_push(PvProbe *probe, PvSamples samples);

/* Hands over what it still holds. What comes next does not continue it. */
void pv_probe_flush(PvProbe *probe);

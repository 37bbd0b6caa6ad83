/* An analyzer that holds the whole of its channels, for a measurement that needs them all at once.
 * It embeds PvGatherer as its first member, and its class takes the functions here. */
#pragma once

#include "dsp/samples.h"
#include "engine/analyzer.h"

typedef struct {
    PvAnalyzer base;
    size_t capacity; /* in frames */
    double *samples; /* channel by channel. Pages that are never written cost nothing */
} PvGatherer;

/* For the class's `start`. */
void pv_gatherer_start(PvAnalyzer *analyzer, size_t capacity);

void pv_gatherer_stop(PvAnalyzer *analyzer);
void pv_gatherer_push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels);
/* There is news only at the end. */
uint64_t pv_gatherer_revision(const PvAnalyzer *analyzer);

/* Did the stream have more than the capacity? Then the samples must not be used. */
bool pv_gatherer_overflowed(const PvAnalyzer *analyzer);

/* Of the input's channel at that place, borrowed. Lost frames and invalid samples are silence. */
PvSamples pv_gatherer_samples(const PvAnalyzer *analyzer, unsigned place);

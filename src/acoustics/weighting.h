/* The frequency weightings of IEC 61672-1. Only making a filter allocates. */
#pragma once

#include "dsp/samples.h"

typedef enum {
    PV_WEIGHTING_A,
    PV_WEIGHTING_C,
    PV_WEIGHTING_Z,
} PvWeighting;

/* By PvWeighting, and ending in NULL. */
extern const char *const pv_weighting_names[];

typedef struct PvWeightingFilter PvWeightingFilter;

PvWeightingFilter *pv_weighting_filter_new(PvWeighting weighting, double sample_rate_hz,
                                           size_t most_written);
void pv_weighting_filter_free(PvWeightingFilter *filter);

/* In place. */
void pv_weighting_filter_process(PvWeightingFilter *filter, double *samples, size_t count);

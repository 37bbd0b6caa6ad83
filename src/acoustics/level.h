/* What a sound level meter keeps of a weighted sound. All of these are plain values. */
#pragma once

#include "dsp/samples.h"

#include <stdint.h>

#define PV_FAST_S 0.125
#define PV_SLOW_S 1.0

/* A full-scale sine reads 0. */
static inline double pv_level_dbfs(double mean_square)
{
    return 10 * log10(2 * mean_square);
}

/* The share of the way to the newest square that a time weighting moves with each sample. */
static inline double pv_time_weighting_step(double time_constant_s, double sample_rate_hz)
{
    return -expm1(-1 / (time_constant_s * sample_rate_hz));
}

/* Over some span, in squares of samples. Starts as zeros. */
typedef struct {
    uint64_t frames;
    double energy;
    double fast_max;
    double slow_max;
    double peak;
} PvTally;

PvTally pv_tally_join(PvTally first, PvTally second);

/* NaN for a span without frames. */
double pv_tally_leq_dbfs(PvTally tally);

/* The Fast and Slow mean squares, which start from silence. */
typedef struct {
    double fast_step;
    double slow_step;
    double fast;
    double slow;
} PvDetector;

PvDetector pv_detector_make(double sample_rate_hz);

/* Continues `tally` sample by sample, so no bit depends on how the stream is cut. */
PvTally pv_detector_process(PvDetector *detector, PvSamples samples, PvTally tally);

#define PV_LEVEL_CLASSES 30000

/* How often each level occurred, in classes of 0.01 dB. Starts as zeros. */
typedef struct {
    uint64_t total;
    uint32_t counts[PV_LEVEL_CLASSES];
} PvLevelCounts;

void pv_level_counts_add(PvLevelCounts *counts, double level_dbfs);

/* The level that was exceeded for that percentage of the time; NaN if there are none. */
double pv_level_exceeded_dbfs(const PvLevelCounts *counts, double percent);

/* The correlation of one channel with a second signal, which is in the same stream or in a file. */
#pragma once

#include "dsp/samples.h"
#include "engine/analyzer.h"

typedef struct {
    const char *second_path; /* NULL for the stream itself. It is copied */
    unsigned second_channel; /* counted from 1; 0 for the first's, or a mono file's only one */
    size_t max_lag;
} PvCorrelationSettings;

PvAnalyzer *pv_correlation_analyzer_new(PvChannels channels, PvCorrelationSettings settings);

typedef struct {
    PvResult base;
    PvStreamInfo second;
    unsigned second_channel; /* from 0 */
    double *all;             /* at every lag */
    PvSamples values;        /* those that are kept */
    double first_lag;
    double peak_lag;    /* NaN for silence */
    double coefficient; /* the peak, over the most that the two energies allow */
} PvCorrelationResult;

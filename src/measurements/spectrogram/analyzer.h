/* One channel's spectrogram, on the grid of the picture that will show it. */
#pragma once

#include "dsp/power-map.h"
#include "dsp/welch-settings.h"
#include "engine/analyzer.h"

typedef struct {
    PvChannels channels; /* the first is used */
    bool sharp;
    PvWelchSettings welch; /* the size, window and overlap, unless it is sharp */
    /* A `high_hz` of 0 stands for Nyquist. A `column_s` of 0 fits the whole stream. */
    PvGrid grid;
} PvSpectrogramSettings;

/* How much sound on either side of a moment its column depends on. */
double pv_spectrogram_reach_s(const PvSpectrogramSettings *settings, double sample_rate_hz);

PvAnalyzer *pv_spectrogram_analyzer_new(const PvSpectrogramSettings *settings);

/* Up to `threads` share the plain mode on a fixed grid, with the same result. */
PvAnalyzer *pv_spectrogram_analyzer_new_threaded(const PvSpectrogramSettings *settings,
                                                 unsigned threads);

typedef struct {
    PvResult base;
    PvSpectrogramSettings settings; /* as they were applied */
    double start_s;                 /* of the first column, in the source's own time */
    size_t columns;                 /* so far */
    float *power;                   /* row by row, from the lowest up; not calibrated */
} PvSpectrogramResult;

/* NULL stays NULL. */
const PvSpectrogramResult *pv_spectrogram_result(const PvResult *result);

static inline double pv_spectrogram_end_s(const PvSpectrogramResult *result)
{
    return result->start_s + (double)result->columns * result->settings.grid.column_s;
}

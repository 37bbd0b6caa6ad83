/* The record of the lesson on averaging: Gaussian noise with a known spectrum, or the live input.
 */
#pragma once

#include "lessons/spectrum-lessons.h"

typedef struct {
    double *samples;
    size_t count;
    double rate_hz;
    bool live; /* so its true spectrum is unknown */
} PvNoiseRecord;

/* A longer built-in record starts with the shorter one. */
PvNoiseRecord pv_noise_record_make(const PvLessonState *state, size_t count);
void pv_noise_record_clear(PvNoiseRecord *record);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvNoiseRecord, pv_noise_record_clear)

static inline PvSamples pv_noise_record_start(const PvNoiseRecord *record, size_t count)
{
    return (PvSamples){record->samples, count};
}

/* The mean of (estimate / truth − 1)² over the complex bins. NaN for the live input. */
double pv_noise_record_variance(const PvNoiseRecord *record, const PvSpectrum *estimate);

/* A chart of the estimate, over a rougher one unless that is NULL, and under the truth. */
PvChart *pv_noise_record_plot(const PvNoiseRecord *record, PvPage *page, const PvSpectrum *estimate,
                              const char *name, const PvSpectrum *rough, const char *rough_name);

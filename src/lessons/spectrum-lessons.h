/* What the lessons on leakage, averaging and maximum entropy share. */
#pragma once

#include "dsp/welch.h"
#include "lessons/lesson.h"

static inline bool pv_lesson_is_live(const PvLessonState *state)
{
    return state->input.count > 0;
}

/* The last `count` samples of the live input. */
static inline PvSamples pv_lesson_newest(const PvLessonState *state, size_t count)
{
    return (PvSamples){state->input.values + state->input.count - count, count};
}

static inline PvWindow pv_lesson_window(const PvLessonState *state, size_t control)
{
    return (PvWindow){(PvWindowKind)state->values[control], PV_KAISER_BETA_DEFAULT};
}

/* Silence gets a finite value, under every axis. */
static inline double pv_lesson_decibels(double power)
{
    return 10 * log10(fmax(power, 1e-30));
}

/* Averages every segment. */
PvWelch *pv_lesson_welch_new(size_t size, PvWindow window, double overlap_percent, double rate_hz);

/* Of the whole record, which holds at least one segment. */
PvSpectrum *pv_lesson_welch(PvSamples record, size_t size, PvWindow window, double overlap_percent,
                            double rate_hz);

/* Of the whole record under the square window, zero-padded to `size`. It has no lobes and no
 * covariance, which take far longer to find than the transform. */
PvSpectrum *pv_lesson_periodogram(PvSamples record, size_t size, double rate_hz);

/* A line in decibels against hertz, without DC and Nyquist, whose scale differs. */
PvGraph *pv_lesson_add_density(PvChart *chart, PvInk ink, const char *name,
                               const PvSpectrum *spectrum);

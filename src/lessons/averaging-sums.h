/* Parseval's theorem: the mean square of a record, summed over time and over frequency. */
#pragma once

#include "lessons/spectrum-lessons.h"

#define PV_SUMS_SIZE 1024

typedef enum {
    PV_SUMS_NOISE,
    PV_SUMS_TONE,
    PV_SUMS_BURST,
} PvSumsSignal;

/* The live input, if there is one, stands in for the signal. */
PvPage *pv_sums_page(const PvLessonState *state, PvSumsSignal signal, PvWindow window);

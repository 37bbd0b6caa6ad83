/* The controls of the lesson on convolution, and the parts that have files of their own. */
#pragma once

#include "lessons/lesson.h"

#define PV_WRAP_SAMPLES 32
#define PV_WRAP_TAPS_MAX 16

enum {
    PV_CONVOLUTION_TAPS,
    PV_CONVOLUTION_PADDING,
    PV_CONVOLUTION_BLOCK,
    PV_CONVOLUTION_SMOOTHING,
    PV_CONVOLUTION_TAILS,
    PV_CONVOLUTION_CUTOFF,
    PV_CONVOLUTION_FAINT_NOISE,
    PV_CONVOLUTION_LIMIT,
    PV_CONVOLUTION_PULSE,
    PV_CONVOLUTION_PULSE_LENGTH,
    PV_CONVOLUTION_DELAY,
    PV_CONVOLUTION_NOISE,
};

/* Its sounds are the signal, the direct sum and the product of transforms. */
PvPage *pv_wrap_page(const PvLessonState *state);
PvLessonSound pv_wrap_sound(const PvLessonState *state, size_t which);

/* Its sounds are the signal and the joined blocks. */
PvPage *pv_overlap_add_page(const PvLessonState *state);
PvLessonSound pv_overlap_add_sound(const PvLessonState *state, size_t which);

/* Its sounds are the pulse, the record and their correlation. */
PvPage *pv_echo_page(const PvLessonState *state);
PvLessonSound pv_echo_sound(const PvLessonState *state, size_t which);

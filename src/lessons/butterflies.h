/* The radix-2 FFT as a diagram, for the lesson on the FFT. */
#pragma once

#include "lessons/lesson.h"

#define PV_BUTTERFLIES_SIZE_MAX 16

/* Step 0 is the input, step 1 the bit reversal, and each further one a stage. `marked` counts
 * from 0, and is the butterfly whose arithmetic is written out. Either is cut to what exists. */
PvPage *pv_butterflies_page(PvSamples samples, size_t step, size_t marked);

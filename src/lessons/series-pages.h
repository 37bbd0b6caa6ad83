/* Pages of the lesson on Fourier series. A `degree` is the highest harmonic in the sum. */
#pragma once

#include "lessons/cycle.h"

#define PV_SERIES_DEGREE_MAX 64

/* Its first chart is the wave, over x from 0 to 2π. */
PvPage *pv_partial_sum_page(const PvCycle *wave, size_t degree);

/* For a wave that jumps at x = 0. The degree may be some hundreds. */
PvPage *pv_overshoot_page(const PvCycle *wave, size_t degree);

/* Its first two charts have the wave over x from 0 to π, and its mirror image before that. */
PvPage *pv_half_range_page(const PvCycle *wave, size_t degree);

/* The samples are evenly spaced from x = 0. Its first chart is the wave, from 0 to 2π. */
PvPage *pv_interpolation_page(const PvCycle *wave, PvSamples samples, size_t degree);

/* The causal filter of least delay that has a given magnitude. */
#pragma once

#include <stddef.h>

/* `gains_db` has a value for each bin of a transform of the even `size`. Returns `size` taps, of
 * which only the first quarter or so are to be used. The caller frees them. */
double *pv_minimum_phase(const double *gains_db, size_t size);

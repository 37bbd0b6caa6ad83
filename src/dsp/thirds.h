/* A segment's power a third and two thirds of the way from each bin to the next.
 *
 * |X(f)|² is the transform of 2N − 1 lags, so the bins alone do not fix it, and with these they do.
 * An array of thirds has three parts of ⌊N/2⌋ + 1 values: at k, at k + ⅓ and at k + ⅔. */
#pragma once

#include <glib.h>

#define PV_THIRDS 3

typedef struct PvThirdsFft PvThirdsFft;

PvThirdsFft *pv_thirds_fft_new(size_t size);
void pv_thirds_fft_free(PvThirdsFft *self);

/* Fills the second and third parts, from `size` samples that are already windowed. */
void pv_thirds_fft_power(PvThirdsFft *self, const double *samples, double *thirds);

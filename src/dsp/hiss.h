/* Estimates the hiss beneath a sound, with a long memory. It needs no pause to be near, and so
 * finds a faint floor that speech hides for seconds on end.
 *
 * In each band of each periodogram it takes the lower quartile across frequency, which passes under
 * the partials of a held note. Of those it takes a low percentile across time, which passes under
 * drums and speech. The floor is smooth, so a hum counts as sound. Only making one allocates. */
#pragma once

#include "dsp/noise-cells.h"

typedef struct PvHiss PvHiss;

/* Each new periodogram multiplies the weight of the earlier ones by `decay`. */
PvHiss *pv_hiss_new(size_t size, double sample_rate_hz, double decay);
void pv_hiss_free(PvHiss *hiss);

void pv_hiss_add(PvHiss *hiss, const double *power);

/* For each cell, in the periodograms' units. Zeros if there has been only digital silence. */
void pv_hiss_estimate(PvHiss *hiss, const PvCells *cells, double *noise);

/* The floor beneath the lines of a spectrum. It keeps slopes and edges, however steep. */
#pragma once

#include "dsp/noise-cells.h"

/* `spectrum` is above zero, and is a mean of about `frames` periodograms. `scratch` has room for
 * three such arrays. */
void pv_noise_floor(const PvCells *cells, const double *spectrum, size_t frames, double *floor,
                    double *scratch);

/* That floor without humps as wide as a vibrato makes. `scratch` has room for one array. */
void pv_noise_floor_broad(const PvCells *cells, const double *floor, double *broad,
                          double *scratch);

/* Bass notes can fill the spectrum without a gap. So this lowers a floor, in place, until it rises
 * toward them no faster than brown noise. */
void pv_noise_floor_limit_slope(const PvCells *cells, double *floor);

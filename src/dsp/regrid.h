/* A model of noise, as another transform would see that noise.
 *
 * A broad floor keeps its density. A narrow line keeps its power, so it stands higher in a longer
 * transform, and takes the shape of that transform's window. */
#pragma once

#include "dsp/samples.h"
#include "dsp/spectrum.h"

/* `model` is E|X|²/Σw² under a Hann window, from DC to Nyquist. The result is in the units of the
 * spectrum's P_k: its bins if `parts` is 1, or its thirds if that is PV_THIRDS. The caller frees
 * it.
 */
double *pv_regrid_noise(PvSamples model, const PvSpectrum *spectrum, size_t parts);

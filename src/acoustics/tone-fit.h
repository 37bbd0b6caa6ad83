/* A tone's true frequency and level, from the bins around its peak.
 *
 * The window's own main lobe is fitted to their amplitudes by least squares. Unlike a parabola,
 * that has no bias in any window. It assumes that no other tone, nor the tone's own mirror image
 * across DC or Nyquist, lies within the main lobe. */
#pragma once

#include "dsp/spectrum.h"

typedef struct {
    double frequency_hz;
    double level_dbfs;
} PvTone;

/* `bin` is a local maximum of the spectrum. */
PvTone pv_fit_tone(const PvSpectrum *spectrum, size_t bin);

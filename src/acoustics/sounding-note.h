/* The note that a spectrum's peaks make together, which need not be the strongest of them or any.
 * docs/mathematics.md has the method. */
#pragma once

#include "dsp/spectrum.h"

typedef struct {
    double frequency_hz; /* of the fundamental; NaN if the peaks make no note */
    double level_dbfs;   /* of the fundamental's own peak; NaN if it has none */
    size_t bin;          /* that peak's, or the nearest to the frequency */
    double highest_hz;   /* of its partials */
} PvSoundingNote;

/* `peak_bins` are from pv_find_peak_bins(). The time taken does not grow with the size. */
PvSoundingNote pv_sounding_note(const PvSpectrum *spectrum, const GArray *peak_bins);

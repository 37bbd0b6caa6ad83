/* The tones in a spectrum, with frequency and level corrected for where they fall between bins.
 * docs/mathematics.md describes the method. */
#pragma once

#include "dsp/spectrum.h"

typedef struct {
    size_t bin; /* the highest bin of the peak */
    double frequency_hz;
    double level_dbfs;
} PvPeak;

typedef enum {
    PV_PEAKS_PROMINENT, /* only those that noise is unlikely to have made */
    PV_PEAKS_ALL,
} PvPeakFilter;

/* The bins of all peaks as an array of size_t, highest first. Takes time in proportion to the size.
 */
GArray *pv_find_peak_bins(const PvSpectrum *spectrum, PvPeakFilter filter);

typedef struct {
    size_t count; /* the most to return */
    double lowest_hz;
    double highest_hz;
} PvPeakSearch;

/* Writes up to `search.count` of those peaks, strongest first, and returns how many. */
size_t pv_strongest_peaks(const PvSpectrum *spectrum, const GArray *peak_bins, PvPeakSearch search,
                          PvPeak *peaks);

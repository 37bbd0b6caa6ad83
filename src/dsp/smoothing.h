/* Trades resolution for variance by averaging the power of neighbouring bins. */
#pragma once

#include "dsp/spectrum.h"

#define PV_SMOOTHING_BINS_MAX 1001
#define PV_SMOOTHING_FRACTION_MAX 96

typedef enum {
    PV_SMOOTHING_NONE,
    PV_SMOOTHING_BINS,   /* an odd number of bins (Daniell) */
    PV_SMOOTHING_OCTAVE, /* 1/amount of an octave */
} PvSmoothingKind;

typedef struct {
    PvSmoothingKind kind;
    unsigned amount;
} PvSmoothing;

/* Reads "none", "bins:5" or "octave:3", the last being a third of an octave. */
bool pv_smoothing_parse(const char *name, PvSmoothing *smoothing, GError **error);

/* The name that pv_smoothing_parse() reads. The caller frees it. */
char *pv_smoothing_name(PvSmoothing smoothing);

typedef struct {
    size_t first;
    size_t end; /* one past the last */
} PvBinBand;

/* The bins whose mean is the smoothed value at `bin`. */
PvBinBand pv_smoothing_band(PvSmoothing smoothing, size_t bin, size_t bin_count);

/* Sets each of `smoothed` to the mean of `power` over its band. The arrays must differ. */
void pv_smooth(PvSmoothing smoothing, const double *power, double *smoothed, size_t bin_count);

/* The 95% interval of the smoothed spectrum `power`, for noise-like signals, in the same units. */
void pv_confidence_band(const PvSpectrum *spectrum, PvSmoothing smoothing, const double *power,
                        double *low, double *high);

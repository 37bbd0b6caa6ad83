/* The fractional-octave bands of IEC 61260-1, in base ten, and a bank of filters for them. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>
#include <stdbool.h>

#define PV_FRACTION_MAX 24

typedef struct {
    double nominal_hz;
    double centre_hz;
    double low_hz;
    double high_hz;
} PvBand;

/* The bands of 1/`fraction` octave with centres in that range, or within 2% of it, that end under
 * Nyquist. An array of PvBand, which may be empty. */
GArray *pv_bands_between(unsigned fraction, double low_hz, double high_hz, double sample_rate_hz);

/* Only making a bank allocates. */
typedef struct PvBank PvBank;

PvBank *pv_bank_new(const GArray *bands, double sample_rate_hz, size_t most_written);
void pv_bank_free(PvBank *bank);

/* Samples that are not `counted` only settle the filters. They should be a lead-in. */
void pv_bank_push(PvBank *bank, PvSamples samples, bool counted);

typedef struct {
    double leq_dbfs; /* NaN until the band has counted something */
    double fast_dbfs;
    double fast_max_dbfs;
} PvBandLevel;

PvBandLevel pv_bank_level(const PvBank *bank, size_t band);

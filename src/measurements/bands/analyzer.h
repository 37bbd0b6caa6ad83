/* The levels in fractional-octave bands from 20 Hz to 20 kHz, in the calibrated unit. */
#pragma once

#include "acoustics/bands.h"
#include "acoustics/weighting.h"
#include "engine/analyzer.h"
#include "engine/provenance.h"
#include "engine/values.h"

typedef struct {
    PvChannels channels; /* the first is used */
    PvWeighting weighting;
    unsigned fraction;
} PvBandsSettings;

PvAnalyzer *pv_bands_analyzer_new(PvBandsSettings settings);

/* The levels are NaN while the sound is too short for so narrow a band. */
typedef struct {
    PvBand band;
    double leq_db;
    double fast_db;
    double fast_max_db;
} PvBandReading;

typedef struct {
    PvResult base;
    PvBandsSettings settings;
    double leq_db; /* over all frequencies */

    size_t count;
    PvBandReading *bands;
} PvBandsResult;

const PvBandsResult *pv_bands_result(const PvResult *result);

/* The caller frees these. */
PvTable *pv_bands_table(const PvResult *result, const PvValues *values);
PvResponse *pv_bands_trace(const PvResult *result, const PvValues *values);

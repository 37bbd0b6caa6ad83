/* The distortion of a steady tone. */
#pragma once

#include "acoustics/distortion.h"
#include "dsp/average.h"
#include "engine/analyzer.h"
#include "engine/provenance.h"
#include "engine/values.h"

#define PV_DISTORTION_REQUEST_DEFAULT ((PvDistortionRequest){20, 20000, 0})

typedef struct {
    PvChannels channels; /* the first is used */
    PvDistortionRequest request;
    size_t size; /* 0 for 65536 at 48 kHz, and about as long at other rates */
    PvAveraging averaging;
} PvDistortionSettings;

PvAnalyzer *pv_distortion_analyzer_new(PvDistortionSettings settings);

typedef struct {
    PvResult base;
    PvDistortionSettings settings;
    PvSpectrum *spectrum;
    PvDistortion distortion;
} PvDistortionResult;

const PvDistortionResult *pv_distortion_result(const PvResult *result);

/* One row a harmonic. The caller frees it. */
PvTable *pv_distortion_table(const PvResult *result, const PvValues *values);

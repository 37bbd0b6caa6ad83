/* The distortion of a steady tone. */
#pragma once

#include "acoustics/distortion.h"
#include "dsp/average.h"
#include "engine/lab.h"

#define PV_DISTORTION_REQUEST_DEFAULT ((PvDistortionRequest){20, 20000, 0})

extern const PvAnalyzerClass pv_distortion_analyzer_class;

typedef struct {
    PvChannels channels; /* the first is used */
    PvDistortionRequest request;
    size_t size; /* 0 for 65536 at 48 kHz, and about as long at other rates */
    PvAveraging averaging;
} PvDistortionSettings;

PvAnalyzer *pv_distortion_analyzer_new(PvDistortionSettings settings);

typedef struct {
    PvLabResult lab;
    PvDistortionSettings settings;
    PvSpectrum *spectrum;
    PvDistortion distortion;
} PvDistortionResult;

const PvDistortionResult *pv_distortion_result(const PvResult *result);

/* A translated sentence on what could not be measured, or NULL. */
const char *pv_distortion_remark(const PvDistortionResult *result);

/* One row a harmonic. The caller frees it. */
PvTable *pv_distortion_table(const PvResult *result);

/* One channel in time: its last few seconds, what the Wiener filter makes of them, and listening.
 * Of a file that is not playing, it keeps the first few seconds instead. */
#pragma once

#include "audio/clip.h"
#include "dsp/denoiser.h"
#include "dsp/spectrum.h"
#include "dsp/welch-settings.h"
#include "engine/analyzer.h"
#include "engine/channels.h"
#include "engine/controls.h"

#define PV_WAVEFORM_HISTORY_S 4.0

extern const PvAnalyzerClass pv_waveform_analyzer_class;

/* The analyzer takes references of its own. */
typedef struct {
    PvChannels channels; /* the first is used */
    PvControls *controls;
    bool filter;
    PvWienerMode mode;
    PvClip *noise;         /* NULL for the automatic estimate */
    PvClip *response;      /* or NULL */
    PvWelchSettings welch; /* for the filtered spectrum */
} PvWaveformSettings;

PvAnalyzer *pv_waveform_analyzer_new(const PvWaveformSettings *settings);

typedef struct {
    PvResult base;
    size_t count;
    double *input; /* aligned to the sample with `filtered` */
    char *warning; /* or NULL */

    /* Without the filter these are NULL and 0. */
    double *filtered;
    PvSpectrum *filtered_spectrum; /* may be NULL at first */
    double *noise;                 /* as in wiener.h, from DC to Nyquist */
    size_t noise_count;
    double *power_gain; /* Φ², from DC to Nyquist */
    size_t gain_count;
} PvWaveformResult;

/* NULL stays NULL. */
const PvWaveformResult *pv_waveform_result(const PvResult *result);

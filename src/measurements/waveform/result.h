/* One channel in time, and what the Wiener filter makes of it. Live sound gives these through
 * analyzer.h, and a take that stands still through reader.h. */
#pragma once

#include "dsp/envelope.h"
#include "dsp/spectrum.h"
#include "dsp/welch-settings.h"
#include "engine/analyzer.h"
#include "measurements/filter/setup.h"

extern const PvAnalyzerClass pv_waveform_analyzer_class;

typedef struct {
    PvChannels channels; /* the first is shown */
    bool filter;
    PvFilterSetup setup;
    PvWelchSettings welch; /* for the filtered spectrum */
} PvWaveformSettings;

typedef struct {
    PvResult base;
    PvWaveformSettings settings; /* as they were used */

    size_t count;     /* 0 if a take is too long for its samples to be held */
    double *input;    /* aligned to the sample with `filtered` */
    double *filtered; /* NULL without the filter */
    size_t latency;   /* how many newer samples live input has had */

    /* Of a take only. While it is being read, the envelopes are short of its end. */
    PvInput take;
    unsigned reading; /* the same in each result of one reading */
    double moment_s;  /* the playhead, or NaN */
    PvEnvelope *input_envelope;
    PvEnvelope *filtered_envelope;

    /* These are NULL and 0 until the filter has run. */
    PvSpectrum *filtered_spectrum; /* may be NULL for longer */
    double *noise;                 /* as in wiener.h, from DC to Nyquist */
    size_t noise_count;
    double *power_gain; /* Φ², from DC to Nyquist */
    size_t gain_count;
} PvWaveformResult;

/* NULL stays NULL. */
const PvWaveformResult *pv_waveform_result(const PvResult *result);

/* From full scale to pascals, or 1 if the level is not calibrated. */
double pv_waveform_scale(const PvWaveformResult *result);

/* For those who make results, as pv_result_new(). It copies the settings and the filter's remarks.
 */
PvWaveformResult *pv_waveform_result_new(const PvAnalyzer *analyzer,
                                         const PvWaveformSettings *settings,
                                         const PvRemarks *remarks);
void pv_waveform_result_set_model(PvWaveformResult *result, const PvDenoiser *denoiser);
void pv_waveform_result_clear(PvResult *result);

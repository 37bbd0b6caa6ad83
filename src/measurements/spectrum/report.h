/* A spectrum result in tables and in words. The caller frees what these return. */
#pragma once

#include "acoustics/peaks.h"
#include "base/table.h"
#include "measurements/spectrum/analyzer.h"
#include "measurements/spectrum/curves.h"

/* One row a bin. The confidence band is always included. */
PvTable *pv_spectrum_table(const PvSpectrumResult *result, PvCurveOptions options);

/* One row a peak of the first channel. */
PvTable *pv_peaks_table(const PvSpectrumResult *result, size_t most, PvPeakFilter filter);

/* The level of the first channel, without DC. */
PvResponse *pv_spectrum_trace(const PvSpectrumResult *result, PvSmoothing smoothing);

/* "48 kHz · Hann 8192 · bin 5.86 Hz · noise bandwidth 8.79 Hz" */
char *pv_spectrum_resolution_text(const PvSpectrumResult *result);

/* "50% overlap · mean of 116 segments · 1/3 octave smoothing" */
char *pv_spectrum_averaging_text(const PvSpectrumResult *result, PvSmoothing smoothing);

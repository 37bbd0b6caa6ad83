/* The filtered spectrum and the noise model on the input spectrum's own bins, calibrated and
 * smoothed as it is, so that equal heights mean equal sound. */
#pragma once

#include "measurements/spectrum/traces.h"
#include "measurements/waveform/result.h"
#include "plot/chart.h"

/* Each is of the first channel. It borrows from `filter`, and from what it gives `chart` to keep.
 * The first has a `power` of NULL if there is none yet. */
PvTrace pv_filtered_trace(const PvWaveformResult *filter, const PvSpectrumTraces *traces,
                          PvChart *chart);
PvTrace pv_noise_model_trace(const PvWaveformResult *filter, const PvSpectrumTraces *traces,
                             PvChart *chart);

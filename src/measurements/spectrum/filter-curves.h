/* The filtered spectrum and the noise model on the input spectrum's own bins, calibrated and
 * smoothed as it is, so that equal heights mean equal sound. */
#pragma once

#include "measurements/spectrum/analyzer.h"
#include "measurements/spectrum/extras.h"

/* Starts as zeros. A trace's `power` is NULL if it is not to be drawn. */
typedef struct {
    bool made;
    PvTrace filtered;
    PvTrace noise;
    double *storage[3];
} PvFilterCurves;

/* `input` is the trace of the result's first channel. They borrow from the result and the extras.
 */
PvFilterCurves pv_filter_curves_make(const PvSpectrumExtras *extras, const PvSpectrumResult *result,
                                     PvTrace input);
void pv_filter_curves_clear(PvFilterCurves *curves);

/* The arrays that are drawn and exported for one spectrum, after smoothing.
 * They are in the units of P_k, and may borrow from the spectrum, which must outlive them. */
#pragma once

#include "dsp/smoothing.h"

typedef struct {
    PvSmoothing smoothing;
    bool band; /* the 95% confidence band */
    bool hold; /* the peak hold, if the spectrum has one */
} PvCurveOptions;

typedef struct {
    const double *power;
    const double *held; /* or NULL */
    const double *low;  /* or NULL, like `high` */
    const double *high;
    double *storage;
} PvCurves;

PvCurves pv_curves_make(const PvSpectrum *spectrum, PvCurveOptions options);
void pv_curves_clear(PvCurves *curves);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvCurves, pv_curves_clear)

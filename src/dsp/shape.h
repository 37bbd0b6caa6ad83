/* A spectrum at any frequency between two bins. docs/mathematics.md has the method. */
#pragma once

#include "dsp/smoothing.h"

#define PV_SHAPE_STEPS_MAX 96

typedef enum {
    PV_SHAPE_MEAN,     /* of periodograms, which its thirds fix exactly */
    PV_SHAPE_ENVELOPE, /* such as a peak hold, which has corners and is known only at its thirds */
} PvShapeKind;

typedef struct {
    const double *thirds; /* borrowed, and as in thirds.h; NULL if the shape is not known */
    size_t size;          /* N */
    PvShapeKind kind;
    PvSmoothing smoothing;
} PvShape;

/* Sets power[i] to the value at bin + i/steps, for i from 0 to `steps`, which divides
 * PV_SHAPE_STEPS_MAX. The ends are those of `bins`, which may differ from the thirds by a factor
 * that changes slowly, as after a calibration.
 * False if the shape is not known, or is smoothed so widely that a straight line serves. */
bool pv_shape_trace(PvShape shape, const double *bins, size_t bin, size_t steps, double *power);

/* A power spectrum as a curve in decibels. */
#pragma once

#include "dsp/shape.h"
#include "plot/frame.h"

/* Borrows everything. `power` is in the units of the spectrum's P_k, with a value for each bin. */
typedef struct {
    const PvSpectrum *spectrum;
    const double *power;
    PvUnit unit;
    double tilt_db;   /* as in PvMusicStyle */
    double offset_db; /* from a calibration */
    PvShape shape; /* of `power` between its bins; with zeros they are joined by straight lines */
} PvTrace;

/* The true level, and the one that is drawn. */
double pv_trace_db(PvTrace trace, size_t bin);
double pv_trace_drawn_db(PvTrace trace, size_t bin);

/* The bin with the highest level from `low_hz` to `high_hz`, or the nearest if none lies there. */
size_t pv_trace_highest_bin(PvTrace trace, double low_hz, double high_hz);

/* The visible part. Bins that share one of the `columns` are reduced to their two extremes, so
 * that a tone keeps its height and the work of drawing does not grow with the size.
 * Between bins that lie several pixels apart it follows the shape. */
PvPolyline *pv_trace_polyline(PvTrace trace, const PvFrame *frame, size_t columns);

/* The visible range of one axis, and how zooming and panning change it. */
#pragma once

#include <stdbool.h>

typedef enum {
    PV_SCALE_LOG,
    PV_SCALE_LINEAR,
    PV_SCALE_CLOCK, /* linear in seconds, and ruled in minutes when it is long */
} PvScale;

typedef enum {
    PV_AXIS_X,
    PV_AXIS_Y,
} PvAxisId;

typedef struct {
    PvScale scale;
    double low;
    double high;
} PvAxis;

static inline bool pv_axes_equal(PvAxis a, PvAxis b)
{
    return a.scale == b.scale && a.low == b.low && a.high == b.high;
}

typedef struct {
    double low;
    double high;
    double least_span;
} PvAxisLimits;

/* Between a value and its place along the axis: 0 at `low`, 1 at `high`. */
double pv_axis_fraction(PvAxis axis, double value);
double pv_axis_value(PvAxis axis, double fraction);

/* Shifts the range inside the limits, and shrinks it only if it does not fit. */
PvAxis pv_axis_confine(PvAxis axis, PvAxisLimits limits);

/* A `factor` above 1 zooms in. The value at the fraction `anchor` stays where it is. */
PvAxis pv_axis_zoom(PvAxis axis, double anchor, double factor, PvAxisLimits limits);

/* Moves the range up by a fraction of itself. */
PvAxis pv_axis_pan(PvAxis axis, double fraction, PvAxisLimits limits);

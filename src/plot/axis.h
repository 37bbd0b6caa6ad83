/* The visible range of one axis, and how zooming and panning change it. */
#pragma once

typedef enum {
    PV_SCALE_LOG,
    PV_SCALE_LINEAR,
} PvScale;

typedef struct {
    PvScale scale;
    double low;
    double high;
} PvAxis;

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

#include "plot/axis.h"

#include <math.h>

double pv_axis_fraction(PvAxis axis, double value)
{
    if (axis.scale == PV_SCALE_LOG)
        return log(value / axis.low) / log(axis.high / axis.low);
    return (value - axis.low) / (axis.high - axis.low);
}

double pv_axis_value(PvAxis axis, double fraction)
{
    if (axis.scale == PV_SCALE_LOG)
        return axis.low * pow(axis.high / axis.low, fraction);
    return axis.low + fraction * (axis.high - axis.low);
}

static PvAxis between(PvAxis axis, double low_fraction, double high_fraction)
{
    return (PvAxis){axis.scale, pv_axis_value(axis, low_fraction),
                    pv_axis_value(axis, high_fraction)};
}

PvAxis pv_axis_confine(PvAxis axis, PvAxisLimits limits)
{
    const double under = fmax(pv_axis_fraction(axis, limits.low), 0);
    const double over = fmax(1 - pv_axis_fraction(axis, limits.high), 0);
    if (under > 0 || over > 0)
        axis = between(axis, under > 0 ? under : -over, over > 0 ? 1 - over : 1 + under);
    return (PvAxis){axis.scale, fmax(axis.low, limits.low), fmin(axis.high, limits.high)};
}

PvAxis pv_axis_zoom(PvAxis axis, double anchor, double factor, PvAxisLimits limits)
{
    const PvAxis zoomed = between(axis, anchor - anchor / factor, anchor + (1 - anchor) / factor);
    if (factor > 1 && zoomed.high - zoomed.low < limits.least_span)
        return axis;
    return pv_axis_confine(zoomed, limits);
}

PvAxis pv_axis_pan(PvAxis axis, double fraction, PvAxisLimits limits)
{
    return pv_axis_confine(between(axis, fraction, 1 + fraction), limits);
}

/* A soft threshold. */
#pragma once

#include <glib.h>

/* 0 up to `from`, 1 beyond `to`, and straight between. `to` may be the lower. */
static inline double pv_ramp(double value, double from, double to)
{
    const double share = (value - from) / (to - from);
    return share > 0 ? MIN(share, 1) : 0;
}

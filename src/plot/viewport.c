#include "plot/viewport.h"

#include <glib/gi18n.h>
#include <math.h>

#define LOWEST_AUDIBLE_HZ 20.0
#define FIT_BANDS 96
#define FIT_DEPTH_DB 190.0

PvAxisLimits pv_frequency_limits(PvScale scale, double sample_rate_hz)
{
    /* Far enough down for the first bin of the largest size. */
    const double lowest_hz = fmin(0.1, sample_rate_hz / 0x1p20);
    return (PvAxisLimits){scale == PV_SCALE_LOG ? lowest_hz : 0, sample_rate_hz / 2,
                          sample_rate_hz / 0x1p19};
}

PvAxisLimits pv_level_limits(void)
{
    /* The top allows for floating-point files that keep an integer scale, and for dB SPL. */
    return (PvAxisLimits){-300, 220, 1};
}

PvAxis pv_frequency_axis_default(PvScale scale, double sample_rate_hz)
{
    const double nyquist_hz = sample_rate_hz / 2;
    return (PvAxis){scale, scale == PV_SCALE_LOG ? fmin(LOWEST_AUDIBLE_HZ, nyquist_hz / 100) : 0,
                    nyquist_hz};
}

PvAxis pv_level_axis_default(PvUnit unit)
{
    return unit == PV_UNIT_DENSITY ? (PvAxis){PV_SCALE_LINEAR, -140, 0}
                                   : (PvAxis){PV_SCALE_LINEAR, -120, 10};
}

PvAxis pv_level_axis_fit(const PvTrace *traces, size_t count, PvAxis frequency)
{
    /* The bottom follows the trace's upper outline, not the nulls between its bins. */
    double highest = -HUGE_VAL;
    double lowest = HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        for (int band = 0; band < FIT_BANDS; band++) {
            const size_t bin =
                pv_trace_highest_bin(traces[i], pv_axis_value(frequency, (double)band / FIT_BANDS),
                                     pv_axis_value(frequency, (band + 1.0) / FIT_BANDS));
            highest = fmax(highest, pv_trace_drawn_db(traces[i], bin));
            lowest = fmin(lowest, pv_trace_drawn_db(traces[i], bin));
        }
    }
    if (!isfinite(highest))
        return pv_level_axis_default(traces[0].unit);

    lowest = fmax(lowest, highest - FIT_DEPTH_DB);
    const double margin = 5 + 0.08 * (highest - lowest);
    return pv_axis_confine((PvAxis){PV_SCALE_LINEAR, 5 * floor((lowest - margin) / 5),
                                    5 * ceil((highest + margin) / 5)},
                           pv_level_limits());
}

const char *pv_unit_title(PvUnit unit, bool absolute)
{
    if (absolute)
        return unit == PV_UNIT_DENSITY ? _("Density (dB SPL in 1 Hz)")
               : unit == PV_UNIT_POWER ? _("Power per bin (dB SPL)")
                                       : _("Level (dB SPL)");
    if (unit == PV_UNIT_DENSITY)
        return _("Density (dB re 1 FS²/Hz)");
    return unit == PV_UNIT_POWER ? _("Power per bin (dB re 1 FS²)") : _("Level (dBFS)");
}

const char *pv_unit_symbol(PvUnit unit, bool absolute)
{
    if (absolute)
        return unit == PV_UNIT_DENSITY ? "dB SPL/Hz" : "dB SPL";
    if (unit == PV_UNIT_DENSITY)
        return "dB FS²/Hz";
    return unit == PV_UNIT_POWER ? "dB FS²" : "dBFS";
}

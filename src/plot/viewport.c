#include "plot/viewport.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

#define LOWEST_AUDIBLE_HZ 20.0
#define FIT_BANDS 96
#define FIT_DEPTH_DB 190.0
#define SILENCE_DB (-200.0) /* re full scale: under the dither of 24 bits, in any unit */

PvAxisLimits pv_frequency_limits(PvScale scale, double sample_rate_hz)
{
    /* Far enough down for the first bin of the largest size. */
    const double lowest_hz = fmin(0.1, sample_rate_hz / 0x1p20);
    return (PvAxisLimits){scale == PV_SCALE_LOG ? lowest_hz : 0, sample_rate_hz / 2,
                          sample_rate_hz / 0x1p19};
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

static int by_rising_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The trace's upper outline, and not the nulls between its bins, from the lowest level up. */
static void sort_outline(PvTrace trace, PvAxis frequency, double levels_db[static FIT_BANDS])
{
    for (int band = 0; band < FIT_BANDS; band++)
        levels_db[band] = pv_trace_drawn_db(
            trace, pv_trace_highest_bin(trace, pv_axis_value(frequency, (double)band / FIT_BANDS),
                                        pv_axis_value(frequency, (band + 1.0) / FIT_BANDS)));
    qsort(levels_db, FIT_BANDS, sizeof *levels_db, by_rising_value);
}

PvLevelExtent pv_level_extent(PvTrace trace, PvAxis frequency)
{
    double levels_db[FIT_BANDS];
    sort_outline(trace, frequency, levels_db);
    const double peak_db = levels_db[FIT_BANDS - 1];
    return (PvLevelExtent){.floor_db = levels_db[FIT_BANDS / 10],
                           .peak_db = peak_db - trace.offset_db > SILENCE_DB ? peak_db : -HUGE_VAL};
}

PvAxis pv_level_axis_fit(const PvTrace *traces, size_t count, PvAxis frequency)
{
    double highest = -HUGE_VAL;
    double lowest = HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        double levels_db[FIT_BANDS];
        sort_outline(traces[i], frequency, levels_db);
        highest = fmax(highest, levels_db[FIT_BANDS - 1]);
        lowest = fmin(lowest, levels_db[0]);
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

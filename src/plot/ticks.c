#include "plot/ticks.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Rounding must not cost an axis the tick at its very end. */
#define SLACK 1e-9

static void add(PvTicks *ticks, PvAxis axis, double value, bool labelled)
{
    const double fraction = pv_axis_fraction(axis, value);
    if (fraction >= -SLACK && fraction <= 1 + SLACK && ticks->count < PV_TICKS_MAX)
        ticks->items[ticks->count++] = (PvTick){value, labelled};
}

/* The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
static double round_step(double least)
{
    const double decade = pow(10, floor(log10(least)));
    if (least <= decade)
        return decade;
    if (least <= 2 * decade)
        return 2 * decade;
    return least <= 5 * decade ? 5 * decade : 10 * decade;
}

static bool reads_as_clock(PvAxis axis)
{
    return axis.scale == PV_SCALE_CLOCK && fmax(fabs(axis.low), fabs(axis.high)) > 100;
}

const char *pv_clock_title(PvAxis axis)
{
    return reads_as_clock(axis) ? _("Time") : _("Time (s)");
}

const char *pv_time_axis_from_ms(PvAxis *axis)
{
    if (fmax(fabs(axis->low), fabs(axis->high)) < 1000)
        return _("Time (ms)");
    *axis = (PvAxis){PV_SCALE_CLOCK, axis->low / 1000, axis->high / 1000};
    return pv_clock_title(*axis);
}

static double clock_step(double least_s)
{
    static const double steps_s[] = {15, 30, 60, 120, 300, 600, 900, 1800};
    for (size_t i = 0; i < G_N_ELEMENTS(steps_s); i++)
        if (least_s <= steps_s[i])
            return steps_s[i];
    return 3600 * ceil(round_step(least_s / 3600));
}

static void choose_even(PvTicks *ticks, PvAxis axis, double spacing)
{
    /* A logarithmic axis is most crowded at its top. */
    const double least = axis.high - pv_axis_value(axis, 1 - spacing);
    ticks->step = ticks->clock && least > 10 ? clock_step(least) : round_step(least);
    const double first = floor(axis.low / ticks->step);
    for (int i = 0; i < PV_TICKS_MAX && (first + i - 1) * ticks->step < axis.high; i++)
        add(ticks, axis, (first + i) * ticks->step, true);
}

static void choose_by_decade(PvTicks *ticks, PvAxis axis, double spacing)
{
    const double spacing_decades = spacing * log10(axis.high / axis.low);
    const int decade_stride = (int)ceil(spacing_decades);

    for (int decade = (int)floor(log10(axis.low)); pow(10, decade) <= axis.high; decade++) {
        add(ticks, axis, pow(10, decade), decade % decade_stride == 0);
        for (int digit = 2; digit <= 9 && decade_stride == 1; digit++) {
            const bool labelled =
                spacing_decades <= log10(10 / 9.0) ||
                (spacing_decades <= log10(7 / 5.0) && (digit == 3 || digit == 7)) ||
                (spacing_decades <= log10(2) && (digit == 2 || digit == 5));
            add(ticks, axis, digit * pow(10, decade), labelled);
        }
    }
}

void pv_ticks_choose(PvTicks *ticks, PvAxis axis, double spacing)
{
    ticks->count = 0;
    ticks->step = 0;
    ticks->kilo = false;
    ticks->clock = reads_as_clock(axis);
    spacing = CLAMP(spacing, 0.01, 0.5);
    if (axis.scale == PV_SCALE_LOG && axis.high > 5 * axis.low)
        choose_by_decade(ticks, axis, spacing);
    else
        choose_even(ticks, axis, spacing);
}

void pv_ticks_choose_two(PvTicks *ticks, PvAxis axis, double spacing)
{
    pv_ticks_choose(ticks, axis, spacing);
    if (ticks->count < 2)
        pv_ticks_choose(ticks, axis, spacing / 2);
}

PvUnitText pv_title_unit(const char *title)
{
    PvUnitText unit = {""};
    const char *open = strchr(title, '(');
    const char *close = open ? strchr(open, ')') : NULL;
    if (close && (size_t)(close - open) <= sizeof unit.text)
        g_strlcpy(unit.text, open + 1, (size_t)(close - open));
    return unit;
}

void pv_ticks_suit_title(PvTicks *ticks, const char *title)
{
    const bool is_count = title[0] && !strchr(title, '(');
    ticks->kilo = is_count || g_str_equal(pv_title_unit(title).text, "Hz");
}

PvNumberText pv_tick_label(const PvTicks *ticks, double value)
{
    const int decimals = ticks->step > 0 ? MAX((int)ceil(-log10(ticks->step) - SLACK), 0) : 0;
    if (ticks->clock)
        return pv_number_clock(value, decimals);
    if (ticks->kilo && fabs(value) >= 1000 && (ticks->step == 0 || ticks->step >= 100)) {
        PvNumberText label = pv_number_rounded(value / 1000, 6);
        g_strlcat(label.text, "k", sizeof label.text);
        return label;
    }
    if (ticks->step == 0)
        return pv_number_rounded(value, 6);
    return pv_number_fixed(value, decimals);
}

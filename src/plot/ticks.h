/* Round values at which to rule and label an axis. */
#pragma once

#include "base/number.h"
#include "plot/axis.h"

#define PV_TICKS_MAX 160

typedef struct {
    double value;
    bool labelled;
} PvTick;

typedef struct {
    size_t count;
    PvTick items[PV_TICKS_MAX];
    double step; /* between evenly spaced ticks, or 0 for the 1, 2, 5 of a wide logarithmic axis */
    bool clock;
    bool kilo; /* 2000 is written as "2k" where that is shorter */
} PvTicks;

/* Labelled ticks are at least `spacing` apart, as a fraction of the axis. */
void pv_ticks_choose(PvTicks *ticks, PvAxis axis, double spacing);

/* The same, but at half the spacing if there would be a single tick, which gives no scale. */
void pv_ticks_choose_two(PvTicks *ticks, PvAxis axis, double spacing);

typedef struct {
    char text[32];
} PvUnitText;

/* What an axis's title has in parentheses: "Hz" of "Frequency (Hz)". Empty if there is nothing. */
PvUnitText pv_title_unit(const char *title);

/* Only hertz and plain counts take a "k", so that no prefix lands on another, as in "2k ms". */
void pv_ticks_suit_title(PvTicks *ticks, const char *title);

/* With as many decimals as tell the ticks apart. */
PvNumberText pv_tick_label(const PvTicks *ticks, double value);

/* Translated: "Time (s)", or "Time" if the ticks are written as on a clock. */
const char *pv_clock_title(PvAxis axis);

/* Turns an axis of milliseconds into one of seconds if it reaches a second. Returns its title. */
const char *pv_time_axis_from_ms(PvAxis *axis);

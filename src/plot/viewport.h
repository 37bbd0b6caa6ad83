/* The part of a spectrum that is in view, and the ranges that suit a spectrum. */
#pragma once

#include "plot/level-follower.h"
#include "plot/trace.h"

#define PV_LEVEL_LOWEST_DB (-300)
#define PV_LEVEL_HIGHEST_DB 220

typedef struct {
    PvAxis frequency; /* Hz */
    PvAxis level;     /* dB */
} PvViewport;

PvAxisLimits pv_frequency_limits(PvScale scale, double sample_rate_hz);

PvAxis pv_frequency_axis_default(PvScale scale, double sample_rate_hz);
PvAxis pv_level_axis_default(PvUnit unit);

/* Of the trace between those frequencies. Its floor leaves out the deepest tenth of the axis's
 * width, such as what lies beyond a low-pass filter. */
PvLevelExtent pv_level_extent(PvTrace trace, PvAxis frequency);

/* Holds what the traces have between those frequencies, with room above for labels. */
PvAxis pv_level_axis_fit(const PvTrace *traces, size_t count, PvAxis frequency);

/* Translated, as "Level (dBFS)" and "dBFS"; or re 20 µPa if the level is calibrated. */
const char *pv_unit_title(PvUnit unit, bool absolute);
const char *pv_unit_symbol(PvUnit unit, bool absolute);

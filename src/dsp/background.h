/* Splits the last few seconds of periodograms into what stays, the background, and what comes and
 * goes. The background is a floor with lines on it, and those may still be held notes. Only making
 * a meter or a background allocates. */
#pragma once

#include "dsp/noise-cells.h"

#include <stdbool.h>

/* Powers are sums over the bins, in a mean frame. */
typedef struct {
    double all;
    double floor;
    double still_floor; /* that, weighted by its steadiness */
    double hiss;
    double lines;       /* above the floor */
    double apart;       /* what comes and goes away from the lines */
    double among_lines; /* and what does so on them */
} PvPowers;

/* The arrays have a value for each cell. */
typedef struct {
    double *floor;
    double *bedrock;    /* the part of the floor that no music could have made */
    double *prominence; /* the background over its floor, from 1 up */
    double *evenness;   /* 1 where the cell holds only the background, down to 0 */
    double *steadiness; /* the share of the time in which the floor's level holds still */
    double *bareness;   /* 1 where there is little but the floor nearby, down to 0 */
    double *hiss;       /* as in hiss.h */
    PvPowers powers;
    size_t pause;  /* the longest run of frames with nothing but the background */
    size_t frames; /* that it rests on */
} PvBackground;

PvBackground pv_background_make(const PvCells *cells);
void pv_background_clear(PvBackground *background);

typedef struct PvBackgroundMeter PvBackgroundMeter;

/* It keeps `span` periodograms. `hiss_decay` is as in hiss.h. `cells` must outlive it. */
PvBackgroundMeter *pv_background_meter_new(const PvCells *cells, size_t span, double hiss_decay);
void pv_background_meter_free(PvBackgroundMeter *meter);

/* `power` has a value for each bin. */
void pv_background_meter_add(PvBackgroundMeter *meter, const double *power);
void pv_background_meter_forget(PvBackgroundMeter *meter);

/* With the level that it had within `reach` periodograms of the one `age` before the newest. */
void pv_background_measure(PvBackgroundMeter *meter, size_t age, size_t reach,
                           PvBackground *background);

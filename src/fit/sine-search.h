/* Finds the b at which a·sin(bx) fits best, among the many local minima. */
#pragma once

#include "fit/points.h"

typedef struct {
    double a;
    double b;
    double misfit; /* Σwr² */
} PvSineStart;

/* For at least two different x. Of frequencies that fit equally well, it takes the lowest. */
PvSineStart pv_sine_search(const PvFitPoints *points, PvSpacing spacing);

/* The fundamental whose harmonics best explain a set of sinusoids. It need not be among them. */
#pragma once

#include "acoustics/sinusoids.h"

#define PV_PARTIALS_MAX 16

typedef struct {
    double frequency_hz; /* of the first partial; NaN if there is no pitch */
    double confidence;   /* from 0 to 1: how much it explains, and how far above the noise */
    PvSinusoid partials[PV_PARTIALS_MAX]; /* zeros where one is missing */
} PvComb;

PvComb pv_comb_fit(const PvSinusoids *sinusoids, double lowest_hz, double highest_hz);

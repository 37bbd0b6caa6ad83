/* How the residual falls as the degree rises, and where it stops falling significantly. */
#pragma once

#include "fit/model.h"

#define PV_DEGREE_SEARCHED_MAX 20

typedef struct {
    size_t count; /* degrees from 0 that the points allow, with freedom left for a variance */
    double variances[PV_DEGREE_SEARCHED_MAX + 1]; /* Σwr²/(points − terms) */
    size_t chosen;
} PvDegrees;

/* For at least one point. Of the settings it takes the period, and whether the model is
 * trigonometric. The chosen degree is the least that no higher one betters by an F test. */
PvDegrees pv_degrees_survey(const PvFitPoints *points, PvFitSettings settings);

/* The period of the settings, or else the one in which evenly spaced points would repeat. If that
 * is near 2π, and x does not run between whole numbers, it is 2π. */
double pv_fit_period(PvFitSettings settings, PvSpacing spacing);

/* The points that a model is fitted to, in any order. The arrays are borrowed and finite. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t count;
    const double *x; /* `count` values of each predictor in turn */
    const double *y;
    const double *weights;    /* positive factors of the squared residuals, or NULL for all 1 */
    size_t extra_predictors;  /* after the first; only the linear model takes any */
    const char *const *names; /* of the predictors, or NULL */
} PvFitPoints;

static inline double pv_fit_weight(const PvFitPoints *points, size_t i)
{
    return points->weights ? points->weights[i] : 1;
}

/* How the first predictor's values lie. The steps are between different values, and 0 if there is
 * only one. */
typedef struct {
    size_t distinct;
    double low;
    double high;
    double first_step;
    double median_step;
    double last_step;
} PvSpacing;

/* Of at least one point. */
PvSpacing pv_spacing_of(const PvFitPoints *points);

/* Maps [low, high] to [−1, 1] by u = (x − centre)/radius. */
typedef struct {
    long double centre;
    long double radius;
} PvUnitMap;

PvUnitMap pv_unit_map(PvSpacing spacing);

static inline long double pv_to_unit(PvUnitMap map, double x)
{
    return ((long double)x - map.centre) / map.radius;
}

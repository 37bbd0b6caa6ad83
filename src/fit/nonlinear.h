/* Nonlinear least squares for any curve, from given starting values. */
#pragma once

#include "fit/points.h"
#include "fit/solver.h"

/* Returns the curve at x, and fills `gradient` with its derivative by each parameter. */
typedef double (*PvCurve)(const double *parameters, double x, double *gradient);

/* The solution's x holds the parameters, and its spread is that of the curve's tangent there. It
 * fails unless it reaches a minimum at which the points determine every parameter. */
PvSolution *pv_nonlinear_solve(PvCurve curve, const PvFitPoints *points, const double *start,
                               size_t parameter_count, GError **error);

/* A polynomial fitted the naive way: in plain powers of x, by one pass of a solver in double
 * precision. Set beside pv_fit_new(), it shows the digits that each solver loses. */
#pragma once

#include "fit/points.h"
#include "fit/solver.h"

/* Each takes at least one point, and fills degree + 1 values. */

/* In rising powers. The normal equations and QR fail where they find the powers singular. */
bool pv_powers_solve(const PvFitPoints *points, size_t degree, PvSolver solver,
                     double *coefficients, GError **error);

/* Of the matrix √w x^k, unscaled, from the greatest. */
bool pv_powers_singular_values(const PvFitPoints *points, size_t degree, double *values,
                               GError **error);

/* The polynomials p_k that are orthonormal on a set of weighted points, and the points' series in
 * them (Forsythe). Raising the degree changes no earlier coefficient, so one pass gives the
 * residual of every degree. It works in long double, which pays for the cancellation in going to
 * powers. */
#pragma once

#include "fit/points.h"

#include <glib.h>

typedef struct {
    size_t degree;
    PvUnitMap map;
    /* Row k, of degree + 1 cells, has h_k0 … h_kk in h_kk p_k = u p_(k−1) − Σ h_kj p_j, j < k.
     * For k = 0 the right side is 1. */
    long double *recurrence;
    long double *series;
    double *residual_norms; /* √Σwr² after each degree */
    double *residuals;      /* y − fit at each point, after the last */
} PvOrthogonal;

/* It stops below `degree` if the points cannot tell a higher polynomial from the lower ones. */
PvOrthogonal *pv_orthogonal_new(const PvFitPoints *points, PvUnitMap map, size_t degree);
void pv_orthogonal_free(PvOrthogonal *orthogonal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOrthogonal, pv_orthogonal_free)

double pv_orthogonal_value(const PvOrthogonal *orthogonal, double x);

/* Row k of this square matrix has p_k in rising powers of x. The caller frees it. */
long double *pv_orthogonal_powers(const PvOrthogonal *orthogonal);

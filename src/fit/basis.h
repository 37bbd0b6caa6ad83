/* The families of functions that a linear model adds up. */
#pragma once

#include "fit/points.h"
#include "fit/solver.h"

typedef enum {
    PV_BASIS_POWERS,     /* 1, x, x², … */
    PV_BASIS_CHEBYSHEV,  /* T_0(u), T_1(u), … */
    PV_BASIS_HARMONICS,  /* 1, cos θ, sin θ, cos 2θ, … with θ = 2πx/period */
    PV_BASIS_AFFINE,     /* 1, and each predictor */
    PV_BASIS_PREDICTORS, /* each predictor */
} PvBasisKind;

typedef struct {
    PvBasisKind kind;
    size_t size;
    PvUnitMap map;
    double period;
} PvBasis;

/* Fills `row` with each function at `x`, whose predictors lie `stride` apart. */
void pv_basis_row(const PvBasis *basis, const double *x, size_t stride, long double *row);

/* Σ series_k φ_k(x), by Clenshaw's recurrence for a Chebyshev series. */
long double pv_basis_sum(const PvBasis *basis, const long double *series, const double *x,
                         size_t stride);

/* The two sides of the weighted problem: √w φ_k(x) and √w y. The caller frees them. */
gsl_matrix *pv_basis_matrix(const PvBasis *basis, const PvFitPoints *points);
gsl_vector *pv_weighted_y(const PvFitPoints *points);

/* Row k of this square matrix has T_k(u) in rising powers of x. The caller frees it. */
long double *pv_chebyshev_powers(const PvBasis *basis);

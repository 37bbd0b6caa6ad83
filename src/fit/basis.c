#include "fit/basis.h"

#include <math.h>

void pv_basis_row(const PvBasis *basis, const double *x, size_t stride, long double *row)
{
    const size_t n = basis->size;
    row[0] = 1;
    switch (basis->kind) {
    case PV_BASIS_POWERS:
        for (size_t k = 1; k < n; k++)
            row[k] = row[k - 1] * (long double)*x;
        break;
    case PV_BASIS_CHEBYSHEV: {
        const long double u = pv_to_unit(basis->map, *x);
        for (size_t k = 1; k < n; k++)
            row[k] = k == 1 ? u : 2 * u * row[k - 1] - row[k - 2];
        break;
    }
    case PV_BASIS_HARMONICS: {
        const long double angle =
            2 * M_PIl * (long double)fmod(*x, basis->period) / (long double)basis->period;
        for (size_t k = 1; k + 1 < n; k += 2) {
            row[k] = k == 1 ? cosl(angle) : row[k - 2] * row[1] - row[k - 1] * row[2];
            row[k + 1] = k == 1 ? sinl(angle) : row[k - 1] * row[1] + row[k - 2] * row[2];
        }
        /* Scaled up by the solver, the rounding in sin π would pass for a term of its own. */
        for (size_t k = 1; k < n; k++)
            row[k] = fabsl(row[k]) < 1e-12L ? 0 : row[k];
        break;
    }
    case PV_BASIS_AFFINE:
        for (size_t k = 1; k < n; k++)
            row[k] = (long double)x[(k - 1) * stride];
        break;
    case PV_BASIS_PREDICTORS:
        for (size_t k = 0; k < n; k++)
            row[k] = (long double)x[k * stride];
        break;
    }
}

static long double clenshaw(const long double *series, size_t count, long double u)
{
    long double next = 0;
    long double after = 0;
    for (size_t k = count - 1; k > 0; k--) {
        const long double here = series[k] + 2 * u * next - after;
        after = next;
        next = here;
    }
    return series[0] + u * next - after;
}

long double pv_basis_sum(const PvBasis *basis, const long double *series, const double *x,
                         size_t stride)
{
    if (basis->kind == PV_BASIS_CHEBYSHEV)
        return clenshaw(series, basis->size, pv_to_unit(basis->map, *x));
    g_autofree long double *row = g_new0(long double, basis->size);
    pv_basis_row(basis, x, stride, row);
    long double sum = 0;
    for (size_t k = 0; k < basis->size; k++)
        sum += series[k] * row[k];
    return sum;
}

gsl_matrix *pv_basis_matrix(const PvBasis *basis, const PvFitPoints *points)
{
    gsl_matrix *a = gsl_matrix_alloc(points->count, basis->size);
    g_autofree long double *row = g_new0(long double, basis->size);
    for (size_t i = 0; i < points->count; i++) {
        const double root = sqrt(pv_fit_weight(points, i));
        pv_basis_row(basis, points->x + i, points->count, row);
        for (size_t k = 0; k < basis->size; k++)
            gsl_matrix_set(a, i, k, (double)((long double)root * row[k]));
    }
    return a;
}

gsl_vector *pv_weighted_y(const PvFitPoints *points)
{
    gsl_vector *b = gsl_vector_alloc(points->count);
    for (size_t i = 0; i < points->count; i++)
        b->data[i] = sqrt(pv_fit_weight(points, i)) * points->y[i];
    return b;
}

long double *pv_chebyshev_powers(const PvBasis *basis)
{
    const size_t n = basis->size;
    long double *powers = g_new0(long double, (n * n));
    powers[0] = 1;
    for (size_t k = 1; k < n; k++) {
        const long double *last = powers + (k - 1) * n;
        for (size_t i = 0; i <= k; i++) {
            const long double by_u =
                ((i > 0 ? last[i - 1] : 0) - basis->map.centre * last[i]) / basis->map.radius;
            powers[k * n + i] = k == 1 ? by_u : 2 * by_u - powers[(k - 2) * n + i];
        }
    }
    return powers;
}

#include "fit/orthogonal.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

/* Takes the part along `unit` out of `vector`, and returns its size. */
static long double take_out(const long double *unit, long double *vector, size_t count)
{
    long double along = 0;
    for (size_t i = 0; i < count; i++)
        along += unit[i] * vector[i];
    for (size_t i = 0; i < count; i++)
        vector[i] -= along * unit[i];
    return along;
}

static long double norm_of(const long double *vector, size_t count)
{
    long double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += vector[i] * vector[i];
    return sqrtl(sum);
}

/* Makes √w p_k at the points, in row k of `values`. The three-term recurrence would be enough in
 * exact arithmetic. On clustered points it soon loses orthogonality, so a second pass takes out
 * what is left of every earlier polynomial. */
static bool extend(const PvFitPoints *points, PvUnitMap map, size_t k, long double *values,
                   long double *h)
{
    const size_t m = points->count;
    long double *p = values + k * m;
    for (size_t i = 0; i < m; i++)
        p[i] = k == 0 ? sqrtl((long double)pv_fit_weight(points, i))
                      : pv_to_unit(map, points->x[i]) * values[(k - 1) * m + i];
    for (size_t j = k < 2 ? 0 : k - 2; j < k; j++)
        h[j] = take_out(values + j * m, p, m);
    for (size_t j = 0; j < k; j++)
        h[j] += take_out(values + j * m, p, m);
    h[k] = norm_of(p, m);
    if (k > 0 && h[k] < 16 * (long double)DBL_EPSILON)
        return false;
    for (size_t i = 0; i < m; i++)
        p[i] /= h[k];
    return true;
}

PvOrthogonal *pv_orthogonal_new(const PvFitPoints *points, PvUnitMap map, size_t degree)
{
    const size_t m = points->count;
    const size_t n = degree + 1;
    g_autofree long double *values = g_new(long double, (n * m));
    g_autofree long double *residual = g_new(long double, m);
    PvOrthogonal *orthogonal = g_new(PvOrthogonal, 1);
    *orthogonal = (PvOrthogonal){.map = map,
                                 .recurrence = g_new0(long double, (n * n)),
                                 .series = g_new(long double, n),
                                 .residual_norms = g_new(double, n),
                                 .residuals = g_new(double, m)};
    for (size_t i = 0; i < m; i++)
        residual[i] = sqrtl((long double)pv_fit_weight(points, i)) * (long double)points->y[i];
    for (size_t k = 0; k < n && extend(points, map, k, values, orthogonal->recurrence + k * n);
         k++) {
        orthogonal->degree = k;
        orthogonal->series[k] = take_out(values + k * m, residual, m);
        orthogonal->residual_norms[k] = (double)norm_of(residual, m);
    }
    for (size_t i = 0; i < m; i++)
        orthogonal->residuals[i] =
            (double)(residual[i] / sqrtl((long double)pv_fit_weight(points, i)));

    const size_t reached = orthogonal->degree + 1;
    for (size_t k = 1; k < reached; k++)
        memmove(orthogonal->recurrence + k * reached, orthogonal->recurrence + k * n,
                reached * sizeof(long double));
    return orthogonal;
}

void pv_orthogonal_free(PvOrthogonal *orthogonal)
{
    g_free(orthogonal->recurrence);
    g_free(orthogonal->series);
    g_free(orthogonal->residual_norms);
    g_free(orthogonal->residuals);
    g_free(orthogonal);
}

double pv_orthogonal_value(const PvOrthogonal *orthogonal, double x)
{
    const size_t n = orthogonal->degree + 1;
    g_autofree long double *p = g_new(long double, n);
    long double sum = 0;
    for (size_t k = 0; k < n; k++) {
        const long double *h = orthogonal->recurrence + k * n;
        p[k] = k == 0 ? 1 : pv_to_unit(orthogonal->map, x) * p[k - 1];
        for (size_t j = 0; j < k; j++)
            p[k] -= h[j] * p[j];
        p[k] /= h[k];
        sum += orthogonal->series[k] * p[k];
    }
    return (double)sum;
}

long double *pv_orthogonal_powers(const PvOrthogonal *orthogonal)
{
    const size_t n = orthogonal->degree + 1;
    const PvUnitMap map = orthogonal->map;
    long double *powers = g_new0(long double, (n * n));
    powers[0] = 1 / orthogonal->recurrence[0];
    for (size_t k = 1; k < n; k++) {
        const long double *h = orthogonal->recurrence + k * n;
        const long double *last = powers + (k - 1) * n;
        for (size_t i = 0; i <= k; i++) {
            long double sum = ((i > 0 ? last[i - 1] : 0) - map.centre * last[i]) / map.radius;
            for (size_t j = 0; j < k; j++)
                sum -= h[j] * powers[j * n + i];
            powers[k * n + i] = sum / h[k];
        }
    }
    return powers;
}

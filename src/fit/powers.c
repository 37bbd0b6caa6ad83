#include "fit/powers.h"

#include "base/error.h"
#include "fit/basis.h"
#include "fit/svd.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static gsl_matrix *vandermonde(const PvFitPoints *points, size_t degree, GError **error)
{
    const PvBasis basis = {.kind = PV_BASIS_POWERS, .size = degree + 1};
    g_autoptr(gsl_matrix) a = pv_basis_matrix(&basis, points);
    if (isfinite(gsl_matrix_norm1(a)))
        return g_steal_pointer(&a);
    g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("The powers of x overflow at degree %zu"),
                degree);
    return NULL;
}

bool pv_powers_solve(const PvFitPoints *points, size_t degree, PvSolver solver,
                     double *coefficients, GError **error)
{
    g_autoptr(gsl_matrix) a = vandermonde(points, degree, error);
    g_autoptr(gsl_vector) b = pv_weighted_y(points);
    g_autoptr(PvSolution) solution = a ? pv_solve(a, b, solver, error) : NULL;
    if (solution)
        memcpy(coefficients, solution->x->data, (degree + 1) * sizeof *coefficients);
    return solution != NULL;
}

bool pv_powers_singular_values(const PvFitPoints *points, size_t degree, double *values,
                               GError **error)
{
    g_autoptr(gsl_matrix) a = vandermonde(points, degree, error);
    g_autoptr(PvSvd) svd = a ? pv_svd_new(a, error) : NULL;
    if (svd)
        memcpy(values, svd->values->data, (degree + 1) * sizeof *values);
    return svd != NULL;
}

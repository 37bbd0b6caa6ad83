#include "fit/nonlinear.h"

#include "base/error.h"
#include "fit/basis.h"

#include <float.h>
#include <glib/gi18n.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>

#define MOST_ITERATIONS 500
#define MOST_POLISHES 40

/* At a minimum, the tangent plane can explain no more than this part of the residual. */
#define SETTLED 1e-5

typedef struct {
    PvCurve curve;
    const PvFitPoints *points;
    double *gradient;
} Problem;

/* Fills √w (curve − y) and its Jacobian. Either may be NULL. Returns whether all is finite. */
static bool evaluate(const Problem *problem, const gsl_vector *parameters, gsl_vector *misfit,
                     gsl_matrix *jacobian)
{
    const PvFitPoints *points = problem->points;
    bool finite = true;
    for (size_t i = 0; i < points->count; i++) {
        const double root = sqrt(pv_fit_weight(points, i));
        const double value = problem->curve(parameters->data, points->x[i], problem->gradient);
        finite &= isfinite(value) != 0;
        /* A huge misfit makes the method draw back from a step that overflows. */
        if (misfit)
            gsl_vector_set(misfit, i,
                           isfinite(value) ? root * (value - points->y[i]) : sqrt(DBL_MAX));
        for (size_t k = 0; jacobian && k < parameters->size; k++) {
            gsl_matrix_set(jacobian, i, k, root * problem->gradient[k]);
            finite &= isfinite(problem->gradient[k]) != 0;
        }
    }
    return finite;
}

static int fill_misfit(const gsl_vector *parameters, void *problem, gsl_vector *misfit)
{
    evaluate(problem, parameters, misfit, NULL);
    return GSL_SUCCESS;
}

static int fill_jacobian(const gsl_vector *parameters, void *problem, gsl_matrix *jacobian)
{
    return evaluate(problem, parameters, NULL, jacobian) ? GSL_SUCCESS : GSL_EDOM;
}

/* Levenberg-Marquardt. Whether it arrived is judged afterwards, whatever made it stop. */
static void descend(Problem *problem, gsl_vector *parameters)
{
    const gsl_multifit_nlinear_parameters method = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf functions = {.f = fill_misfit,
                                          .df = fill_jacobian,
                                          .n = problem->points->count,
                                          .p = parameters->size,
                                          .params = problem};
    gsl_multifit_nlinear_workspace *work =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &method, functions.n, functions.p);
    int status = gsl_multifit_nlinear_init(parameters, &functions, work);
    for (int i = 0; i < MOST_ITERATIONS && status == GSL_SUCCESS; i++) {
        status = gsl_multifit_nlinear_iterate(work);
        gsl_vector_memcpy(parameters, gsl_multifit_nlinear_position(work));
    }
    gsl_multifit_nlinear_free(work);
}

/* The sum of squares is flat at its minimum, so the descent finds only half of the digits.
 * Gauss-Newton steps find the rest, for as long as they shrink. Returns the best place or NULL. */
static PvSolution *polish(const Problem *problem, gsl_vector *parameters, bool *settled)
{
    const size_t m = problem->points->count;
    g_autoptr(gsl_matrix) jacobian = gsl_matrix_alloc(m, parameters->size);
    g_autoptr(gsl_vector) misfit = gsl_vector_alloc(m);
    g_autoptr(gsl_vector) explained = gsl_vector_alloc(m);
    PvSolution *best = NULL;
    double least = HUGE_VAL;
    for (int i = 0; i < MOST_POLISHES && evaluate(problem, parameters, misfit, jacobian); i++) {
        g_autoptr(PvSolution) step = pv_solve(jacobian, misfit, PV_SOLVER_QR, NULL);
        if (!step)
            break;
        gsl_blas_dgemv(CblasNoTrans, 1, jacobian, step->x, 0, explained);
        const double size = gsl_blas_dnrm2(explained);
        if (!(size < least))
            break;
        least = size;

        /* On exact data, all that is left is what rounding the parameters does to the curve. */
        double rounding = 0;
        for (size_t k = 0; k < parameters->size; k++) {
            const gsl_vector_view column = gsl_matrix_column(jacobian, k);
            rounding += DBL_EPSILON * fabs(parameters->data[k]) * gsl_blas_dnrm2(&column.vector);
        }
        *settled = size <= SETTLED * gsl_blas_dnrm2(misfit) + 16 * rounding;

        gsl_vector_swap(step->x, parameters);
        gsl_vector_axpby(1, step->x, -1, parameters);
        g_clear_pointer(&best, pv_solution_free);
        best = g_steal_pointer(&step);
    }
    return best;
}

PvSolution *pv_nonlinear_solve(PvCurve curve, const PvFitPoints *points, const double *start,
                               size_t parameter_count, GError **error)
{
    g_autofree double *gradient = g_new(double, parameter_count);
    g_autoptr(gsl_vector) parameters = gsl_vector_alloc(parameter_count);
    Problem problem = {curve, points, gradient};
    for (size_t k = 0; k < parameter_count; k++)
        parameters->data[k] = start[k];
    if (points->count >= parameter_count)
        descend(&problem, parameters);

    bool settled = false;
    g_autoptr(PvSolution) solution = polish(&problem, parameters, &settled);
    if (settled)
        return g_steal_pointer(&solution);
    g_set_error_literal(
        error, PV_ERROR, PV_ERROR_INPUT,
        solution ? _("The fit does not converge: the model may not suit these points")
                 : _("The fit does not converge: the points do not determine every parameter"));
    return NULL;
}

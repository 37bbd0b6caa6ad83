/* The models that are linear in their coefficients. */
#include "base/error.h"
#include "fit/fitters.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_REFINEMENTS 8

static const PvRemarkKind rank_deficient = {
    .code = "rank-deficient",
    .affects = "value standard_error",
    .remedy = N_("Use fewer terms, or more varied points."),
};

/* Reports a series in other terms: row k of `change` has function k in those. NULL stands for the
 * identity, there and for `spread`. */
static void report(PvFit *fit, const long double *series, const gsl_matrix *spread,
                   const long double *change)
{
    const size_t n = fit->term_count;
    for (size_t i = 0; i < n; i++) {
        long double value = 0;
        long double variance = 0;
        for (size_t j = 0; j < n; j++) {
            long double f = 0;
            for (size_t k = 0; k < n; k++)
                f += (change ? change[k * n + i] : k == i) *
                     (spread ? (long double)gsl_matrix_get(spread, k, j) : k == j);
            value += (change ? change[j * n + i] : j == i) * series[j];
            variance += f * f;
        }
        fit->values[i] = (double)value;
        fit->standard_errors[i] = (double)sqrtl(variance);
    }
}

bool pv_fit_by_recurrence(PvFit *fit, const PvFitPoints *points, GError **error)
{
    const PvOrthogonal *orthogonal = fit->orthogonal =
        pv_orthogonal_new(points, pv_unit_map(fit->spacing), fit->settings.degree);
    if (orthogonal->degree < fit->settings.degree)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The x values lie too close together for a degree above %zu"),
                       orthogonal->degree);
    g_autofree long double *powers = pv_orthogonal_powers(orthogonal);
    report(fit, orthogonal->series, NULL, powers);
    for (size_t i = 0; i < points->count; i++)
        fit->residuals[i] = orthogonal->residuals[i];
    return true;
}

/* Sets the residuals, and `step` to FFᵀAᵀr, which leads to the solution. Returns |FᵀAᵀr|², the sum
 * of squares that the step would gain. */
static long double correction(PvFit *fit, const PvFitPoints *points, const gsl_matrix *spread,
                              long double *step)
{
    const size_t n = fit->term_count;
    g_autofree long double *row = g_new0(long double, n);
    g_autofree long double *slope = g_new0(long double, n);
    for (size_t i = 0; i < points->count; i++) {
        long double residual = (long double)points->y[i];
        pv_basis_row(&fit->basis, points->x + i, points->count, row);
        for (size_t k = 0; k < n; k++)
            residual -= fit->series[k] * row[k];
        for (size_t k = 0; k < n; k++)
            slope[k] += (long double)pv_fit_weight(points, i) * residual * row[k];
        fit->residuals[i] = (double)residual;
    }
    long double gain = 0;
    for (size_t k = 0; k < n; k++)
        step[k] = 0;
    for (size_t j = 0; j < n; j++) {
        long double along = 0;
        for (size_t k = 0; k < n; k++)
            along += (long double)gsl_matrix_get(spread, k, j) * slope[k];
        for (size_t k = 0; k < n; k++)
            step[k] += (long double)gsl_matrix_get(spread, k, j) * along;
        gain += along * along;
    }
    return gain;
}

/* Iterative refinement, with the residual in long double. It wins back the digits that a large
 * residual costs any solver, and keeps a step only if the next one is shorter. */
static void refine(PvFit *fit, const PvFitPoints *points, const gsl_matrix *spread)
{
    const size_t n = fit->term_count;
    g_autofree long double *step = g_new0(long double, n);
    g_autofree long double *before = g_new0(long double, n);
    long double gain = correction(fit, points, spread, step);
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
        for (size_t k = 0; k < n; k++) {
            before[k] = fit->series[k];
            fit->series[k] += step[k];
        }
        const long double next = correction(fit, points, spread, step);
        if (!(next < gain)) {
            for (size_t k = 0; k < n; k++)
                fit->series[k] = before[k];
            correction(fit, points, spread, step);
            return;
        }
        gain = next;
    }
}

static void mark_undetermined(PvFit *fit, const PvSolution *solution)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t k = 0; k < fit->term_count; k++) {
        /* The powers of a polynomial mix all of the terms that it was solved in. */
        if (!solution->undetermined[k] && fit->settings.model != PV_MODEL_POLYNOMIAL)
            continue;
        fit->standard_errors[k] = NAN;
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", fit->terms[k]);
    }
    pv_remark_clear(&fit->remark);
    fit->remark = pv_remark_make(&rank_deficient,
                                 _("The %zu terms have only rank %zu, so this is the shortest of "
                                   "many solutions. The points do not determine: %s."),
                                 fit->term_count, fit->rank, names->str);
}

static PvBasisKind basis_kind(PvFitSettings settings)
{
    if (settings.model == PV_MODEL_LINEAR)
        return settings.no_intercept ? PV_BASIS_PREDICTORS : PV_BASIS_AFFINE;
    return settings.model == PV_MODEL_TRIGONOMETRIC ? PV_BASIS_HARMONICS : PV_BASIS_CHEBYSHEV;
}

bool pv_fit_by_basis(PvFit *fit, const PvFitPoints *points, GError **error)
{
    fit->basis = (PvBasis){basis_kind(fit->settings), fit->term_count, pv_unit_map(fit->spacing),
                           fit->settings.period};
    g_autoptr(gsl_matrix) a = pv_basis_matrix(&fit->basis, points);
    g_autoptr(gsl_vector) b = pv_weighted_y(points);
    g_autoptr(PvSolution) solution = pv_solve(a, b, fit->settings.solver, error);
    if (!solution)
        return false;
    fit->settings.solver = solution->solver;
    fit->rank = solution->rank;
    fit->series = g_new(long double, fit->term_count);
    for (size_t k = 0; k < fit->term_count; k++)
        fit->series[k] = (long double)solution->x->data[k];
    refine(fit, points, solution->spread);

    g_autofree long double *powers =
        fit->settings.model == PV_MODEL_POLYNOMIAL ? pv_chebyshev_powers(&fit->basis) : NULL;
    report(fit, fit->series, solution->spread, powers);
    if (fit->rank < fit->term_count)
        mark_undetermined(fit, solution);
    return true;
}

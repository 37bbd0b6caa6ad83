#include "fit/fit.h"

#include "base/error.h"
#include "fit/degree.h"
#include "fit/fitters.h"

#include <glib/gi18n.h>
#include <math.h>

/* Points times terms. It bounds the memory at about half a gigabyte. */
#define MOST_CELLS 25000000

static const PvRemarkKind no_degree = {.code = "no-significant-degree"};
static const PvRemarkKind search_ended = {
    .code = "degree-search-ended",
    .remedy = N_("Give a degree, or try another model."),
};
static const PvRemarkKind no_freedom = {
    .code = "no-degrees-of-freedom",
    .affects = "standard_error residual_sd",
    .remedy = N_("Use fewer terms, or more varied points."),
};

static size_t count_terms(PvFitSettings settings, const PvFitPoints *points)
{
    if (pv_model_is_nonlinear(settings.model))
        return 2;
    if (settings.model == PV_MODEL_LINEAR)
        return points->extra_predictors + (settings.no_intercept ? 1 : 2);
    return settings.degree * (settings.model == PV_MODEL_TRIGONOMETRIC ? 2 : 1) + 1;
}

static char *predictor_name(const PvFitPoints *points, size_t index)
{
    if (points->names)
        return g_strdup(points->names[index]);
    return points->extra_predictors > 0 ? g_strdup_printf("x%zu", index + 1) : g_strdup("x");
}

static char *term_name(PvFitSettings settings, const PvFitPoints *points, size_t k)
{
    switch (settings.model) {
    case PV_MODEL_POLYNOMIAL:
        return g_strdup_printf("x^%zu", k);
    case PV_MODEL_CHEBYSHEV:
        return g_strdup_printf("T%zu", k);
    case PV_MODEL_LINEAR:
        if (settings.no_intercept)
            return predictor_name(points, k);
        return k == 0 ? g_strdup("intercept") : predictor_name(points, k - 1);
    case PV_MODEL_TRIGONOMETRIC:
        return k == 0 ? g_strdup("constant")
                      : g_strdup_printf("%s%zu", k % 2 == 1 ? "cos" : "sin", (k + 1) / 2);
    case PV_MODEL_EXPONENTIAL:
        return g_strdup(k == 0 ? "a" : "c");
    default:
        return g_strdup(k == 0 ? "a" : "b");
    }
}

static bool check_size(size_t points, size_t terms, GError **error)
{
    return points * terms <= MOST_CELLS ||
           pv_fail(error, PV_ERROR_INPUT, _("%zu points are too many for %zu terms"), points,
                   terms);
}

static bool choose_degree(PvFit *fit, const PvFitPoints *points, GError **error)
{
    PvFitSettings highest = fit->settings;
    highest.degree = PV_DEGREE_SEARCHED_MAX;
    if (!check_size(points->count, count_terms(highest, points), error))
        return false;
    /* One x can show no trend, so no degree is chosen from it: a line is asked for, and refused. */
    if (fit->spacing.distinct < 2) {
        fit->settings.degree = 1;
        return true;
    }
    fit->settings.degree = pv_degrees_survey(points, fit->settings).chosen;
    if (fit->settings.degree == 0)
        fit->remark =
            pv_remark_make(&no_degree, _("No degree fits these points significantly better than a "
                                         "constant. Give a degree to fit one regardless."));
    if (fit->settings.degree == PV_DEGREE_SEARCHED_MAX)
        fit->remark = pv_remark_make(
            &search_ended,
            _("The variance still falls at degree %d, where the search for a degree ends."),
            PV_DEGREE_SEARCHED_MAX);
    return true;
}

/* The linear model is left to its solver where that can say more, or give the shortest solution. */
static bool check_points(const PvFit *fit, const PvFitPoints *points, GError **error)
{
    const bool linear = fit->settings.model == PV_MODEL_LINEAR;
    if (points->count < fit->term_count && !(linear && fit->settings.solver == PV_SOLVER_SVD))
        return pv_fail(error, PV_ERROR_INPUT,
                       _("Too few points: %zu terms need at least as many, not %zu"),
                       fit->term_count, points->count);
    if (fit->spacing.distinct < fit->term_count && !linear)
        return pv_fail(
            error, PV_ERROR_INPUT,
            _("The x values are repeated: %zu terms need as many different ones, not %zu"),
            fit->term_count, fit->spacing.distinct);
    return check_size(points->count, fit->term_count, error);
}

static bool solve(PvFit *fit, const PvFitPoints *points, GError **error)
{
    if (fit->settings.model == PV_MODEL_EXPONENTIAL)
        return pv_fit_exponential(fit, points, error);
    if (fit->settings.model == PV_MODEL_SINE)
        return pv_fit_sine(fit, points, error);
    if (fit->settings.model == PV_MODEL_POLYNOMIAL && fit->settings.solver == PV_SOLVER_AUTOMATIC)
        return pv_fit_by_recurrence(fit, points, error);
    return pv_fit_by_basis(fit, points, error);
}

static bool fail_on_range(GError **error)
{
    return pv_fail(error, PV_ERROR_INPUT,
                   _("The fit’s numbers are too large to hold. Change the units of x or y"));
}

static bool summarise(PvFit *fit, const PvFitPoints *points, GError **error)
{
    long double weight = 0;
    long double sum = 0;
    for (size_t i = 0; i < points->count; i++) {
        weight += (long double)pv_fit_weight(points, i);
        sum += (long double)pv_fit_weight(points, i) * (long double)points->y[i];
    }
    const long double mean = fit->basis.kind == PV_BASIS_PREDICTORS ? 0 : sum / weight;
    long double total = 0;
    long double left = 0;
    for (size_t i = 0; i < points->count; i++) {
        total += ((long double)points->y[i] - mean) * ((long double)points->y[i] - mean) *
                 (long double)pv_fit_weight(points, i);
        left += (long double)fit->residuals[i] * (long double)fit->residuals[i] *
                (long double)pv_fit_weight(points, i);
    }
    const size_t freedom = points->count - fit->rank;
    fit->r_squared = total > 0 ? (double)(1 - left / total) : (double)NAN;
    fit->residual_sd = freedom > 0 ? (double)sqrtl(left / freedom) : (double)NAN;
    if (freedom == 0 && !fit->remark.kind)
        fit->remark = pv_remark_make(
            &no_freedom, _("There are as many terms as points, so the fit passes through "
                           "them all and has no standard errors."));
    for (size_t k = 0; k < fit->term_count; k++) {
        fit->standard_errors[k] *= fit->residual_sd;
        if (!isfinite(fit->values[k]) && fit->settings.model != PV_MODEL_EXPONENTIAL)
            return fail_on_range(error);
    }
    return true;
}

static bool prepare(PvFit *fit, const PvFitPoints *points, GError **error)
{
    PvFitSettings *settings = &fit->settings;
    if (points->count == 0)
        return pv_fail(error, PV_ERROR_INPUT, _("There are no points to fit"));
    if (points->extra_predictors > 0 && settings->model != PV_MODEL_LINEAR)
        return pv_fail(error, PV_ERROR_USAGE, _("Only the linear model takes several x columns"));
    fit->spacing = pv_spacing_of(points);
    if (!isfinite(2 * (fit->spacing.high - fit->spacing.low)))
        return fail_on_range(error);
    if (settings->model == PV_MODEL_TRIGONOMETRIC)
        settings->period = pv_fit_period(*settings, fit->spacing);

    if (!pv_model_has_degree(settings->model))
        settings->degree = 1;
    if (settings->degree == PV_DEGREE_AUTOMATIC && !choose_degree(fit, points, error))
        return false;
    if (settings->degree > PV_FIT_DEGREE_MAX)
        return pv_fail(error, PV_ERROR_USAGE, _("The degree can be at most %d"), PV_FIT_DEGREE_MAX);
    fit->rank = fit->term_count = count_terms(*settings, points);
    return check_points(fit, points, error);
}

PvFit *pv_fit_new(const PvFitPoints *points, PvFitSettings settings, GError **error)
{
    g_autoptr(PvFit) fit = g_new0(PvFit, 1);
    fit->settings = settings;
    if (!prepare(fit, points, error))
        return NULL;
    fit->terms = g_new0(char *, fit->term_count + 1);
    for (size_t k = 0; k < fit->term_count; k++)
        fit->terms[k] = term_name(fit->settings, points, k);
    fit->values = g_new0(double, fit->term_count);
    fit->standard_errors = g_new0(double, fit->term_count);
    fit->residuals = g_new0(double, points->count);
    return solve(fit, points, error) && summarise(fit, points, error) ? g_steal_pointer(&fit)
                                                                      : NULL;
}

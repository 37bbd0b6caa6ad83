/* y = a·e^(cx). It is solved as A·e^(c(x − x₀)), from the end x₀ where the curve is greatest, so
 * that nothing overflows and the two parameters stay apart. */
#include "base/error.h"
#include "fit/fitters.h"
#include "fit/nonlinear.h"

#include <glib/gi18n.h>
#include <math.h>

/* The search tries c·span = sinh(k/8), which reaches ±240,000. */
#define SEARCH_STEPS 105
#define SEARCH_DENSITY 8.0

/* A curve that falls by e to this power from one x to the next rests on one x alone. */
#define STEEPEST 30

static const PvRemarkKind out_of_range = {
    .code = "factor-out-of-range",
    .affects = "value standard_error",
    .remedy = N_("Count x from nearer the points."),
};

static double curve(const double *parameters, double x, double *gradient)
{
    gradient[0] = exp(parameters[1] * x);
    gradient[1] = parameters[0] * x * gradient[0];
    return parameters[0] * gradient[0];
}

static double anchor_for(PvSpacing spacing, double rate)
{
    return rate > 0 ? spacing.high : spacing.low;
}

static bool is_too_steep(PvSpacing spacing, double rate)
{
    return fabs(rate) * (rate > 0 ? spacing.last_step : spacing.first_step) > STEEPEST;
}

/* At each rate the best A has a closed form. Unlike a line through log y, this minimises the right
 * error, and takes y of either sign. */
static void find_start(const PvFitPoints *points, PvSpacing spacing, double start[static 2])
{
    long double best = -1;
    for (int k = -SEARCH_STEPS; k <= SEARCH_STEPS; k++) {
        const double rate = sinh(k / SEARCH_DENSITY) / (spacing.high - spacing.low);
        if (is_too_steep(spacing, rate))
            continue;
        long double along = 0;
        long double energy = 0;
        for (size_t i = 0; i < points->count; i++) {
            const long double shape =
                (long double)exp(rate * (points->x[i] - anchor_for(spacing, rate)));
            along += shape * (long double)pv_fit_weight(points, i) * (long double)points->y[i];
            energy += shape * (long double)pv_fit_weight(points, i) * shape;
        }
        if (along * along / energy > best) {
            best = along * along / energy;
            start[0] = (double)(along / energy);
            start[1] = rate;
        }
    }
}

bool pv_fit_exponential(PvFit *fit, const PvFitPoints *points, GError **error)
{
    double start[2] = {0};
    find_start(points, fit->spacing, start);
    const double x0 = fit->anchor_x = anchor_for(fit->spacing, start[1]);
    g_autofree double *x = g_new(double, points->count);
    for (size_t i = 0; i < points->count; i++)
        x[i] = points->x[i] - x0;
    const PvFitPoints shifted = {
        .count = points->count, .x = x, .y = points->y, .weights = points->weights};
    g_autoptr(PvSolution) solution = pv_nonlinear_solve(curve, &shifted, start, 2, error);
    if (!solution)
        return false;

    const double height = fit->anchor_y = solution->x->data[0];
    const double rate = fit->values[1] = solution->x->data[1];
    if (is_too_steep(fit->spacing, rate))
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The fit does not converge: the exponential grows ever steeper"));
    const double factor = exp(-rate * x0);
    fit->values[0] = height * factor;

    /* da = factor·(dA − A·x₀·dc) */
    const double *f = solution->spread->data;
    fit->standard_errors[0] = factor * hypot(f[0] - height * x0 * f[2], f[1] - height * x0 * f[3]);
    fit->standard_errors[1] = hypot(f[2], f[3]);
    for (size_t i = 0; i < points->count; i++)
        fit->residuals[i] = points->y[i] - height * exp(rate * x[i]);
    if (!isnormal(fit->values[0])) {
        fit->values[0] = fit->standard_errors[0] = NAN;
        fit->remark = pv_remark_make(&out_of_range,
                                     _("The factor a is too large or small to hold, since x = 0 "
                                       "is so far away. The curve is %.10g at x = %.15g."),
                                     height, x0);
    }
    return true;
}

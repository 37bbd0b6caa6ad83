/* y = a·sin(bx), with b positive. */
#include "base/error.h"
#include "fit/fitters.h"
#include "fit/nonlinear.h"
#include "fit/sine-search.h"

#include <glib/gi18n.h>
#include <math.h>

/* A sine that turns by less than this, in radians, is a line: only the product ab is known. */
#define LEAST_TURN 2e-3

static const PvRemarkKind turns_uncounted = {
    .code = "turns-uncounted",
    .affects = "value",
    .remedy = N_("Count x from nearer the points."),
};

static double curve(const double *parameters, double x, double *gradient)
{
    gradient[0] = sin(parameters[1] * x);
    gradient[1] = parameters[0] * x * cos(parameters[1] * x);
    return parameters[0] * gradient[0];
}

/* Far from x = 0, half a turn more on the way there gives nearly the same curve with −a. The
 * standard errors describe one minimum, so this says when the next lies within three deviations of
 * b. */
static PvRemark doubt_about_turns(const PvFit *fit, const PvFitPoints *points)
{
    double weight = 0;
    double sum = 0;
    for (size_t i = 0; i < points->count; i++) {
        weight += pv_fit_weight(points, i);
        sum += pv_fit_weight(points, i) * points->x[i];
    }
    const double centre = sum / weight;
    double spread = 0;
    double misfit = 0;
    for (size_t i = 0; i < points->count; i++) {
        spread += pv_fit_weight(points, i) * pow(points->x[i] - centre, 2);
        misfit += pv_fit_weight(points, i) * pow(fit->residuals[i] / fit->values[0], 2);
    }
    const double deviation = sqrt(2 * misfit / spread / (double)MAX(points->count - 2, 1));
    if (3 * deviation * fabs(centre) < G_PI)
        return (PvRemark){0};
    return pv_remark_make(&turns_uncounted,
                          _("The turns between x = 0 and the points cannot be counted. So the sign "
                            "of a is in doubt, and b is known only to ±%.2g."),
                          deviation);
}

bool pv_fit_sine(PvFit *fit, const PvFitPoints *points, GError **error)
{
    const PvSineStart start = pv_sine_search(points, fit->spacing);
    if (start.a != 0 &&
        start.b * fmax(fabs(fit->spacing.low), fabs(fit->spacing.high)) < LEAST_TURN)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The fit does not converge: the sine flattens into a straight line"));
    g_autoptr(PvSolution) solution =
        pv_nonlinear_solve(curve, points, (const double[]){start.a, start.b}, 2, error);
    if (!solution)
        return false;

    const double *f = solution->spread->data;
    for (size_t k = 0; k < 2; k++) {
        fit->values[k] = copysign(1, solution->x->data[1]) * solution->x->data[k];
        fit->standard_errors[k] = hypot(f[2 * k], f[2 * k + 1]);
    }
    for (size_t i = 0; i < points->count; i++)
        fit->residuals[i] = points->y[i] - pv_fit_value(fit, points->x[i]);
    fit->remark = doubt_about_turns(fit, points);
    return true;
}

/* y = a·sin(bx), with b positive. */
#include "base/error.h"
#include "fit/models.h"
#include "fit/nonlinear.h"
#include "fit/sine-search.h"

#include <glib/gi18n.h>
#include <math.h>

/* A sine that turns by less than this, in radians, is a line: only the product ab is known. */
#define LEAST_TURN 2e-3

static double curve(const double *parameters, double x, double *gradient)
{
    gradient[0] = sin(parameters[1] * x);
    gradient[1] = parameters[0] * x * cos(parameters[1] * x);
    return parameters[0] * gradient[0];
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
    return true;
}

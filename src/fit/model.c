#include "fit/model.h"

#include <math.h>

const char *const pv_model_names[] = {"polynomial",  "chebyshev", "linear", "trigonometric",
                                      "exponential", "sine",      NULL};

void pv_fit_free(PvFit *fit)
{
    g_clear_pointer(&fit->orthogonal, pv_orthogonal_free);
    g_strfreev(fit->terms);
    g_free(fit->values);
    g_free(fit->standard_errors);
    g_free(fit->residuals);
    pv_remark_clear(&fit->remark);
    g_free(fit->series);
    g_free(fit);
}

double pv_fit_value(const PvFit *fit, double x)
{
    if (fit->settings.model == PV_MODEL_EXPONENTIAL)
        return fit->anchor_y * exp(fit->values[1] * (x - fit->anchor_x));
    if (fit->settings.model == PV_MODEL_SINE)
        return fit->values[0] * sin(fit->values[1] * x);
    if (fit->settings.model == PV_MODEL_LINEAR &&
        fit->term_count > (fit->settings.no_intercept ? 1 : 2))
        return NAN;
    if (fit->orthogonal)
        return pv_orthogonal_value(fit->orthogonal, x);
    return (double)pv_basis_sum(&fit->basis, fit->series, &x, 1);
}

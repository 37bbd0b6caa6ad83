/* What fits each model for pv_fit_new(). Each fills in the rank, the residuals, the values, and the
 * standard errors for a residual of unit variance. */
#pragma once

#include "fit/model.h"

bool pv_fit_by_recurrence(PvFit *fit, const PvFitPoints *points, GError **error);
bool pv_fit_by_basis(PvFit *fit, const PvFitPoints *points, GError **error);
bool pv_fit_exponential(PvFit *fit, const PvFitPoints *points, GError **error);
bool pv_fit_sine(PvFit *fit, const PvFitPoints *points, GError **error);

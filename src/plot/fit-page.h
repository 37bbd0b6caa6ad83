/* A least-squares fit over its points, and its residuals. */
#pragma once

#include "fit/fit.h"
#include "plot/page.h"

/* Holds the values, with a margin. */
PvAxis pv_axis_around(const double *values, size_t count);

/* Draws a fit of one predictor across the chart. */
void pv_chart_add_fit(PvChart *chart, const PvFit *fit, PvGraphStyle style);

/* Adds a chart of residuals under `above`, with a point or a stem for each x. */
PvChart *pv_page_add_residuals(PvPage *page, const PvChart *above, const double *x,
                               PvSamples residuals);

/* With several predictors, y is drawn against the fitted value. */
PvPage *pv_fit_page(const PvFit *fit, const PvFitPoints *points, const char *y_name);

#include "plot/fit-page.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

#define CURVE_POINTS 800
#define CURVE_POINTS_MAX 200000
#define POINTS_PER_RADIAN 4
#define MOST_STEMS 100
#define MOST_TERMS_LISTED 8

PvAxis pv_axis_around(const double *values, size_t count)
{
    double low = 0;
    double high = 0;
    gsl_stats_minmax(&low, &high, values, 1, count);
    const double margin = high > low ? fmax(0.06 * (high - low), 1e-13 * fabs(high))
                                     : (high != 0 ? 0.1 * fabs(high) : 1);
    return pv_linear(low - margin, high + margin);
}

/* In radians for a unit of x. */
static double fastest_turn(const PvFit *fit)
{
    if (fit->settings.model == PV_MODEL_TRIGONOMETRIC)
        return 2 * G_PI * (double)fit->settings.degree / fit->settings.period;
    return fit->settings.model == PV_MODEL_SINE ? fit->values[1] : 0;
}

void pv_chart_add_fit(PvChart *chart, const PvFit *fit, PvGraphStyle style)
{
    const double wanted = POINTS_PER_RADIAN * fastest_turn(fit) * (chart->x.high - chart->x.low);
    const size_t count = (size_t)fmin(CURVE_POINTS + wanted, CURVE_POINTS_MAX);
    const PvGraph *curve = pv_chart_add(chart, style, count);
    for (size_t i = 0; i < count; i++) {
        curve->x[i] = pv_axis_value(chart->x, (double)i / (double)(count - 1));
        curve->y[i] = pv_fit_value(fit, curve->x[i]);
    }
}

PvChart *pv_page_add_residuals(PvPage *page, const PvChart *above, const double *x,
                               PvSamples residuals)
{
    double largest = 0;
    for (size_t i = 0; i < residuals.count; i++)
        largest = fmax(largest, fabs(residuals.values[i]));
    const double reach = largest > 0 ? 1.25 * largest : 1;
    PvChart *chart =
        pv_page_add_chart(page, above->x_title, above->x, _("Residual"), pv_linear(-reach, reach));
    const PvGraphKind kind = residuals.count > MOST_STEMS ? PV_GRAPH_POINTS : PV_GRAPH_STEMS;
    pv_chart_add_points(chart, pv_style(kind, PV_INK_PURPLE, NULL), x, residuals);
    chart->weight = 0.6;
    return chart;
}

static void list_terms(PvPage *page, const PvFit *fit)
{
    page->grid_rows = 3;
    pv_page_add_cell(page, _("Term"));
    pv_page_add_cell(page, _("Value"));
    pv_page_add_cell(page, _("Standard error"));
    for (size_t k = 0; k < fit->term_count; k++) {
        pv_page_add_cell(page, fit->terms[k]);
        pv_page_add_number_cell(page, fit->values[k], -5);
        pv_page_add_number_cell(page, fit->standard_errors[k], -2);
    }
}

PvPage *pv_fit_page(const PvFit *fit, const PvFitPoints *points, const char *y_name)
{
    const size_t count = points->count;
    const bool several = points->extra_predictors > 0;
    g_autofree double *x = g_new(double, count);
    for (size_t i = 0; i < count; i++)
        x[i] = several ? points->y[i] - fit->residuals[i] : points->x[i];

    PvPage *page = pv_page_new();
    if (pv_model_has_degree(fit->settings.model))
        pv_page_add_readout(page, _("Degree"), (double)fit->settings.degree, 0, "");
    pv_page_add_readout(page, _("Residual deviation"), fit->residual_sd, -4, "");
    pv_page_add_readout(page, "R²", fit->r_squared, 6, "");
    if (fit->term_count <= MOST_TERMS_LISTED)
        list_terms(page, fit);

    const char *x_name = points->names ? points->names[0] : "x";
    PvChart *chart =
        pv_page_add_chart(page, several ? _("Fitted value") : x_name, pv_axis_around(x, count),
                          y_name, pv_axis_around(points->y, count));
    pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Points")), x,
                        (PvSamples){points->y, count});
    const PvGraphStyle style = pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Fit"));
    if (several)
        pv_chart_add_segment(chart, style, (PvPoint){chart->x.low, chart->x.low},
                             (PvPoint){chart->x.high, chart->x.high});
    else
        pv_chart_add_fit(chart, fit, style);
    pv_page_add_residuals(page, chart, x, (PvSamples){fit->residuals, count});
    return page;
}

#include "lessons/solver-pages.h"

#include "fit/basis.h"
#include "fit/powers.h"
#include "fit/svd.h"

#include <float.h>
#include <glib/gi18n.h>
#include <gsl/gsl_blas.h>
#include <math.h>

#define RACE_POINTS 40
#define CURVE_POINTS 400

/* Of the worst coefficient. A solver that finds the matrix singular has none. */
static double correct_digits(const double *x, size_t degree, PvSolver solver)
{
    double y[RACE_POINTS];
    for (size_t i = 0; i < RACE_POINTS; i++) {
        long double sum = 0;
        for (size_t k = 0; k <= degree; k++)
            sum = sum * (long double)x[i] + 1;
        y[i] = (double)sum;
    }
    double found[PV_RACE_DEGREE_MAX + 1];
    if (!pv_powers_solve(&(PvFitPoints){RACE_POINTS, x, .y = y}, degree, solver, found, NULL))
        return 0;
    double worst = DBL_EPSILON / 2;
    for (size_t k = 0; k <= degree; k++)
        worst = fmax(worst, fabs(found[k] - 1));
    return fmax(0, -log10(worst));
}

/* Fills the singular values, and returns the greatest over the least. */
static double condition_of(const double *x, size_t degree, double *values)
{
    return pv_powers_singular_values(&(PvFitPoints){RACE_POINTS, .x = x}, degree, values, NULL)
               ? values[0] / values[degree]
               : (double)NAN;
}

static void add_theory(PvChart *chart, const double *x)
{
    double values[PV_RACE_DEGREE_MAX + 1];
    double kept[2][PV_RACE_DEGREE_MAX];
    for (size_t k = 0; k < PV_RACE_DEGREE_MAX; k++) {
        const double lost = log10(condition_of(x, k + 1, values));
        kept[0][k] = fmax(0, 16 - lost);
        kept[1][k] = fmax(0, 16 - 2 * lost);
    }
    for (size_t i = 0; i < 2; i++)
        pv_chart_add_even(chart, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, i ? NULL : _("Theory")), 1,
                          1, (PvSamples){kept[i], PV_RACE_DEGREE_MAX});
}

PvPage *pv_solver_race_page(size_t degree, double low_x)
{
    static const struct {
        PvSolver solver;
        const char *name;
        PvInk ink;
    } racers[] = {{PV_SOLVER_NORMAL, N_("Normal equations"), PV_INK_ORANGE},
                  {PV_SOLVER_QR, N_("QR"), PV_INK_BLUE},
                  {PV_SOLVER_SVD, N_("SVD"), PV_INK_GREEN}};
    double x[RACE_POINTS];
    for (size_t i = 0; i < RACE_POINTS; i++)
        x[i] = low_x + (1 - low_x) * (double)i / (RACE_POINTS - 1);

    PvPage *page = pv_page_new();
    PvChart *race = pv_page_add_chart(page, _("Degree"), pv_linear(0.5, PV_RACE_DEGREE_MAX + 0.5),
                                      _("Correct digits"), pv_linear(-0.5, 18));
    pv_chart_add_rule(race, pv_style(PV_GRAPH_PATH, PV_INK_MUTED, NULL), PV_AXIS_X, (double)degree);
    for (size_t r = 0; r < G_N_ELEMENTS(racers); r++) {
        double digits[PV_RACE_DEGREE_MAX];
        for (size_t k = 0; k < PV_RACE_DEGREE_MAX; k++)
            digits[k] = correct_digits(x, k + 1, racers[r].solver);
        pv_chart_add_even(race, pv_style(PV_GRAPH_LINE, racers[r].ink, _(racers[r].name)), 1, 1,
                          (PvSamples){digits, PV_RACE_DEGREE_MAX});
        pv_page_add_readout(page, _(racers[r].name), digits[degree - 1], 1, _("digits"));
    }
    add_theory(race, x);

    double values[PV_RACE_DEGREE_MAX + 1] = {0};
    pv_page_add_readout(page, "log₁₀ κ", log10(condition_of(x, degree, values)), 1, "");
    for (size_t k = 0; k <= degree; k++)
        values[k] = log10(fmax(values[k], DBL_MIN));
    PvChart *singular = pv_page_add_chart(page, _("Singular value, from the greatest"),
                                          pv_linear(0.5, PV_RACE_DEGREE_MAX + 1.5),
                                          _("Size (log₁₀)"), pv_linear(-17, 3));
    pv_chart_add_even(singular, pv_style(PV_GRAPH_POINTS, PV_INK_PURPLE, NULL), 1, 1,
                      (PvSamples){values, degree + 1});
    singular->weight = 0.7;
    return page;
}

static void add_solution(PvPage *page, const PvBasis *basis, const gsl_vector *solution,
                         PvGraphStyle style, double shift)
{
    g_autofree long double *series = g_new(long double, basis->size);
    for (size_t k = 0; k < basis->size; k++)
        series[k] = (long double)solution->data[k];
    const PvGraph *curve = pv_chart_add(page->charts->pdata[0], style, CURVE_POINTS + 1);
    for (size_t i = 0; i < curve->count; i++) {
        curve->x[i] = 2 * (double)i / CURVE_POINTS - 1;
        curve->y[i] = (double)pv_basis_sum(basis, series, &curve->x[i], 1);
    }
    pv_chart_add_even(page->charts->pdata[1], pv_style(PV_GRAPH_STEMS, style.ink, NULL), shift, 1,
                      (PvSamples){solution->data, basis->size});
    pv_page_add_readout(page, style.name, gsl_blas_dnrm2(solution), 3, "");
}

PvPage *pv_shortest_solution_page(size_t terms, double detour)
{
    static const double x[] = {-0.9, -0.5, 0.1, 0.45, 0.85};
    static const double y[] = {-0.8, 0.9, 0.4, -0.6, 1};
    const PvFitPoints points = {G_N_ELEMENTS(x), x, .y = y};
    const PvBasis basis = {PV_BASIS_CHEBYSHEV, terms, .map = {0, 1}};
    PvPage *page = pv_page_new();
    PvChart *curves = pv_page_add_chart(page, "x", pv_linear(-1, 1), "y", pv_linear(-3, 3));
    pv_page_add_chart(page, _("Term"), pv_linear(-0.5, (double)terms - 0.5), _("Coefficient"),
                      pv_linear(-1.5, 1.5))
        ->weight = 0.7;

    g_autoptr(gsl_matrix) a = pv_basis_matrix(&basis, &points);
    g_autoptr(gsl_matrix) inverse = pv_pseudo_inverse(a, NULL);
    g_autoptr(gsl_vector) b = pv_weighted_y(&points);
    g_autoptr(gsl_vector) shortest = gsl_vector_calloc(terms);
    g_autoptr(gsl_vector) other = gsl_vector_alloc(terms);
    if (!inverse)
        return page;
    gsl_blas_dgemv(CblasNoTrans, 1, inverse, b, 0, shortest);

    /* (I − A⁺A)e is the part of the highest term e that the points cannot see. */
    const gsl_vector_view highest = gsl_matrix_column(a, terms - 1);
    gsl_vector_set_basis(other, terms - 1);
    gsl_blas_dgemv(CblasNoTrans, -1, inverse, &highest.vector, 1, other);
    gsl_vector_axpby(1, shortest, detour / gsl_blas_dnrm2(other), other);

    add_solution(page, &basis, shortest, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Shortest")),
                 -0.08);
    add_solution(page, &basis, other, pv_style(PV_GRAPH_LINE, PV_INK_GREEN, _("Another")), 0.08);
    pv_chart_add_points(curves, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Points")), x,
                        (PvSamples){y, points.count});
    return page;
}

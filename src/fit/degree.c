#include "fit/degree.h"

#include <float.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define SIGNIFICANCE 0.01

/* A residual this far under the data is their rounding. */
#define EXACT (4 * DBL_EPSILON)

/* A harmonic with so little of its own on the points would only fit the gaps between them. */
#define LEAST_NOVELTY 1e-7

/* Points that cover 2π to within this share are taken for angles in radians. */
#define ONE_TURN 0.15

typedef struct {
    size_t points;
    size_t terms_per_degree;
    size_t count;
    double norms[PV_DEGREE_SEARCHED_MAX + 1]; /* √Σwr² */
} Ladder;

double pv_fit_period(PvFitSettings settings, PvSpacing spacing)
{
    if (settings.period > 0)
        return settings.period;
    const double count = (double)spacing.distinct;
    const double repeat = count > 1 ? (spacing.high - spacing.low) * count / (count - 1) : 1;
    const bool counted = spacing.low == round(spacing.low) && spacing.high == round(spacing.high);
    return !counted && fabs(repeat / (2 * G_PI) - 1) < ONE_TURN ? 2 * G_PI : repeat;
}

static void climb_polynomials(Ladder *ladder, const PvFitPoints *points, PvSpacing spacing)
{
    g_autoptr(PvOrthogonal) orthogonal =
        pv_orthogonal_new(points, pv_unit_map(spacing), ladder->count - 1);
    ladder->count = orthogonal->degree + 1;
    for (size_t k = 0; k < ladder->count; k++)
        ladder->norms[k] = orthogonal->residual_norms[k];
}

/* With A = QR, the residual of the first n columns is the tail of Qᵀb from n. */
static void climb_harmonics(Ladder *ladder, const PvFitPoints *points, double period, gsl_vector *b)
{
    const PvBasis basis = {
        .kind = PV_BASIS_HARMONICS, .size = 2 * ladder->count - 1, .period = period};
    g_autoptr(gsl_matrix) qr = pv_basis_matrix(&basis, points);
    g_autoptr(gsl_vector) tau = gsl_vector_alloc(basis.size);
    gsl_linalg_QR_decomp(qr, tau);
    gsl_linalg_QR_QTvec(qr, tau, b);
    for (size_t n = 0; n < basis.size; n++) {
        if (fabs(gsl_matrix_get(qr, n, n)) < LEAST_NOVELTY * fabs(gsl_matrix_get(qr, 0, 0)))
            break;
        if (n % 2 == 1)
            continue;
        const gsl_vector_view tail = gsl_vector_subvector(b, n + 1, b->size - n - 1);
        ladder->norms[n / 2] = gsl_blas_dnrm2(&tail.vector);
        ladder->count = n / 2 + 1;
    }
}

static double freedom_at(const Ladder *ladder, size_t degree)
{
    return (double)(ladder->points - 1 - degree * ladder->terms_per_degree);
}

/* It looks at all higher degrees, since an even function gains nothing from an odd term. The level
 * for a leap of j degrees is divided by j², so that together they stay near SIGNIFICANCE. */
static bool is_bettered(const Ladder *ladder, size_t degree)
{
    for (size_t k = degree + 1; k < ladder->count; k++) {
        const double leap = (double)(k - degree);
        const double added = leap * (double)ladder->terms_per_degree;
        const double ratio = ladder->norms[degree] / ladder->norms[k];
        const double f = (ratio * ratio - 1) * freedom_at(ladder, k) / added;
        if (isinf(f) || (f > 1 && gsl_cdf_fdist_Q(f, added, freedom_at(ladder, k)) <
                                      SIGNIFICANCE / leap / leap))
            return true;
    }
    return false;
}

PvDegrees pv_degrees_survey(const PvFitPoints *points, PvFitSettings settings)
{
    if (points->count < 2)
        return (PvDegrees){0};
    const PvSpacing spacing = pv_spacing_of(points);
    const bool harmonic = settings.model == PV_MODEL_TRIGONOMETRIC;
    const size_t most_terms = MIN(spacing.distinct, points->count - 1);
    Ladder ladder = {.points = points->count, .terms_per_degree = harmonic ? 2 : 1};
    ladder.count = MIN((most_terms - 1) / ladder.terms_per_degree, PV_DEGREE_SEARCHED_MAX) + 1;

    g_autoptr(gsl_vector) b = pv_weighted_y(points);
    const double exact = EXACT * gsl_blas_dnrm2(b);
    if (harmonic)
        climb_harmonics(&ladder, points, pv_fit_period(settings, spacing), b);
    else
        climb_polynomials(&ladder, points, spacing);

    PvDegrees degrees = {.count = ladder.count};
    for (size_t k = 0; k < ladder.count; k++)
        degrees.variances[k] = ladder.norms[k] * ladder.norms[k] / freedom_at(&ladder, k);
    while (ladder.norms[degrees.chosen] > exact && is_bettered(&ladder, degrees.chosen))
        degrees.chosen++;
    return degrees;
}

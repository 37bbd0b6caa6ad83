#include "fit/solver.h"

#include "base/error.h"
#include "fit/svd.h"

#include <float.h>
#include <glib/gi18n.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

const char *const pv_solver_names[] = {"auto", "normal", "qr", "svd", NULL};

/* Each column's factor is a power of two, so that scaling rounds nothing. */
static gsl_matrix *equilibrate(const gsl_matrix *a, gsl_vector *factors)
{
    gsl_matrix *scaled = gsl_matrix_alloc(a->size1, a->size2);
    for (size_t k = 0; k < a->size2; k++) {
        const gsl_vector_const_view column = gsl_matrix_const_column(a, k);
        int exponent = 0;
        (void)frexp(gsl_blas_dnrm2(&column.vector), &exponent);
        factors->data[k] = ldexp(1, -CLAMP(exponent, DBL_MIN_EXP, DBL_MAX_EXP));
    }
    gsl_matrix_memcpy(scaled, a);
    gsl_matrix_scale_columns(scaled, factors);
    return scaled;
}

/* AᵀA = LLᵀ, and F = L⁻ᵀ. */
static bool by_normal_equations(const gsl_matrix *a, const gsl_vector *b, PvSolution *solution)
{
    g_autoptr(gsl_matrix) gram = gsl_matrix_calloc(a->size2, a->size2);
    gsl_blas_dsyrk(CblasLower, CblasTrans, 1, a, 0, gram);
    if (a->size1 < a->size2 || gsl_linalg_cholesky_decomp1(gram) != GSL_SUCCESS)
        return false;
    for (size_t k = 0; k < a->size2; k++)
        if (gsl_matrix_get(gram, k, k) < sqrt(pv_rank_tolerance(a)))
            return false;
    gsl_blas_dgemv(CblasTrans, 1, a, b, 0, solution->x);
    gsl_linalg_cholesky_svx(gram, solution->x);
    gsl_matrix_set_identity(solution->spread);
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasTrans, CblasNonUnit, 1, gram, solution->spread);
    return true;
}

/* A = QR by Householder reflections, and F = R⁻¹. R has the singular values of A. */
static bool by_qr(const gsl_matrix *a, const gsl_vector *b, PvSolution *solution)
{
    const size_t n = a->size2;
    if (a->size1 < n)
        return false;
    g_autoptr(gsl_matrix) qr = gsl_matrix_alloc(a->size1, n);
    g_autoptr(gsl_matrix) r = gsl_matrix_calloc(n, n);
    g_autoptr(gsl_vector) tau = gsl_vector_alloc(n);
    g_autoptr(gsl_vector) residual = gsl_vector_alloc(a->size1);
    gsl_matrix_memcpy(qr, a);
    gsl_linalg_QR_decomp(qr, tau);
    const gsl_matrix_view top = gsl_matrix_submatrix(qr, 0, 0, n, n);
    gsl_matrix_tricpy(CblasUpper, CblasNonUnit, r, &top.matrix);

    g_autoptr(PvSvd) svd = pv_svd_new(r, NULL);
    if (!svd || !(svd->values->data[n - 1] > pv_rank_tolerance(a) * svd->values->data[0]))
        return false;
    gsl_linalg_QR_lssolve(qr, tau, b, solution->x, residual);
    gsl_matrix_set_identity(solution->spread);
    gsl_blas_dtrsm(CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, 1, r, solution->spread);
    return true;
}

/* x = VΣ⁺Uᵀb, and F = VΣ⁺. */
static void by_svd(const PvSvd *svd, const gsl_vector *b, PvSolution *solution)
{
    solution->rank = svd->rank;
    for (size_t k = 0; k < svd->rank; k++) {
        const gsl_vector_view u = gsl_matrix_subcolumn(svd->u, k, 0, b->size);
        const gsl_vector_view v = gsl_matrix_column(svd->v, k);
        gsl_vector_view f = gsl_matrix_column(solution->spread, k);
        double projection = 0;
        gsl_blas_ddot(&u.vector, b, &projection);
        gsl_blas_daxpy(1 / svd->values->data[k], &v.vector, &f.vector);
        gsl_blas_daxpy(projection, &f.vector, solution->x);
    }
}

static void project_out(const gsl_vector *unit, gsl_vector *vector)
{
    double along = 0;
    gsl_blas_ddot(unit, vector, &along);
    gsl_blas_daxpy(-along, unit, vector);
}

/* The shortest solution in the scaled columns is not the shortest in the given ones, until its part
 * in their null space is taken out. */
static void shorten(const PvSvd *svd, const gsl_vector *factors, PvSolution *solution)
{
    const size_t n = factors->size;
    const double *values = svd->values->data;
    const double condition = svd->rank > 0 ? values[0] / values[svd->rank - 1] : 1;
    const double noise = fmin(pv_rank_tolerance(svd->u) * condition, 1e-3);
    for (size_t k = svd->rank; k < n; k++) {
        gsl_vector_view null = gsl_matrix_column(svd->v, k);
        for (size_t j = 0; j < n; j++) {
            double *part = gsl_vector_ptr(&null.vector, j);
            solution->undetermined[j] |= fabs(*part) > noise;
            *part = fabs(*part) > noise ? *part * factors->data[j] : 0;
        }
        /* Gram-Schmidt, twice over, since the factors may leave these far from orthogonal. */
        for (size_t i = 0; i < 2 * (k - svd->rank); i++) {
            const gsl_vector_view earlier =
                gsl_matrix_column(svd->v, svd->rank + i % (k - svd->rank));
            project_out(&earlier.vector, &null.vector);
        }
        gsl_vector_scale(&null.vector, 1 / gsl_blas_dnrm2(&null.vector));

        project_out(&null.vector, solution->x);
        for (size_t j = 0; j < svd->rank; j++) {
            gsl_vector_view f = gsl_matrix_column(solution->spread, j);
            project_out(&null.vector, &f.vector);
        }
    }
}

static bool by_triangle(const gsl_matrix *a, const gsl_vector *b, PvSolution *solution,
                        GError **error)
{
    if (solution->solver == PV_SOLVER_NORMAL)
        return by_normal_equations(a, b, solution) ||
               pv_fail(error, PV_ERROR_INPUT,
                       _("The normal equations are singular to working precision: the terms lack "
                         "rank, or nearly so. Solve by QR or SVD"));
    return by_qr(a, b, solution) ||
           pv_fail(error, PV_ERROR_INPUT,
                   _("The terms lack rank: on these points, one is a combination of the others. "
                     "Leave it out, or solve by SVD for the shortest solution"));
}

PvSolution *pv_solve(const gsl_matrix *a, const gsl_vector *b, PvSolver solver, GError **error)
{
    const size_t n = a->size2;
    g_autoptr(gsl_vector) factors = gsl_vector_alloc(n);
    g_autoptr(gsl_matrix) scaled = equilibrate(a, factors);
    g_autoptr(PvSvd) svd = NULL;
    g_autoptr(PvSolution) solution = g_new(PvSolution, 1);
    *solution =
        (PvSolution){solver, n, gsl_vector_calloc(n), gsl_matrix_calloc(n, n), g_new0(bool, n)};

    if (solver == PV_SOLVER_AUTOMATIC)
        solution->solver = by_qr(scaled, b, solution) ? PV_SOLVER_QR : PV_SOLVER_SVD;
    else if (solver != PV_SOLVER_SVD && !by_triangle(scaled, b, solution, error))
        return NULL;
    if (solution->solver == PV_SOLVER_SVD) {
        svd = pv_svd_new(scaled, error);
        if (!svd)
            return NULL;
        by_svd(svd, b, solution);
    }
    gsl_vector_mul(solution->x, factors);
    gsl_matrix_scale_rows(solution->spread, factors);
    if (svd)
        shorten(svd, factors, solution);
    return g_steal_pointer(&solution);
}

void pv_solution_free(PvSolution *solution)
{
    gsl_vector_free(solution->x);
    gsl_matrix_free(solution->spread);
    g_free(solution->undetermined);
    g_free(solution);
}

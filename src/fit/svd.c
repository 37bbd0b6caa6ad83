#include "fit/svd.h"

#include "base/error.h"

#include <float.h>
#include <glib/gi18n.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

double pv_rank_tolerance(const gsl_matrix *a)
{
    return 4 * DBL_EPSILON * (double)MAX(a->size1, a->size2);
}

PvSvd *pv_svd_new(const gsl_matrix *a, GError **error)
{
    const size_t n = a->size2;
    g_autoptr(gsl_vector) work = gsl_vector_alloc(n);
    g_autoptr(PvSvd) svd = g_new(PvSvd, 1);
    *svd = (PvSvd){gsl_matrix_calloc(MAX(a->size1, n), n), gsl_vector_alloc(n),
                   gsl_matrix_alloc(n, n), 0};
    gsl_matrix_view top = gsl_matrix_submatrix(svd->u, 0, 0, a->size1, n);
    gsl_matrix_memcpy(&top.matrix, a);
    if (gsl_linalg_SV_decomp(svd->u, svd->v, svd->values, work) != GSL_SUCCESS) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("The singular value decomposition did not converge"));
        return NULL;
    }
    const double *values = svd->values->data;
    while (svd->rank < n && values[svd->rank] > pv_rank_tolerance(a) * values[0])
        svd->rank++;
    return g_steal_pointer(&svd);
}

void pv_svd_free(PvSvd *svd)
{
    gsl_matrix_free(svd->u);
    gsl_vector_free(svd->values);
    gsl_matrix_free(svd->v);
    g_free(svd);
}

gsl_matrix *pv_pseudo_inverse(const gsl_matrix *a, GError **error)
{
    g_autoptr(PvSvd) svd = pv_svd_new(a, error);
    if (!svd)
        return NULL;
    gsl_matrix *inverse = gsl_matrix_calloc(a->size2, a->size1);
    for (size_t k = 0; k < svd->rank; k++) {
        const gsl_vector_view u = gsl_matrix_subcolumn(svd->u, k, 0, a->size1);
        const gsl_vector_view v = gsl_matrix_column(svd->v, k);
        gsl_blas_dger(1 / svd->values->data[k], &v.vector, &u.vector, inverse);
    }
    return inverse;
}

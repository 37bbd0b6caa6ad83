/* The singular value decomposition A = UΣVᵀ of a matrix of any shape, and what follows from it. */
#pragma once

#include "fit/matrix.h"

/* For n columns. A wide matrix is made square by rows of zeros, so V spans the null space too. */
typedef struct {
    gsl_matrix *u;
    gsl_vector *values; /* n of them, from the greatest */
    gsl_matrix *v;
    size_t rank;
} PvSvd;

PvSvd *pv_svd_new(const gsl_matrix *a, GError **error);
void pv_svd_free(PvSvd *svd);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSvd, pv_svd_free)

/* A singular value under this fraction of the greatest is taken for rounding. */
double pv_rank_tolerance(const gsl_matrix *a);

/* A⁺ = VΣ⁺Uᵀ. The caller frees it. */
gsl_matrix *pv_pseudo_inverse(const gsl_matrix *a, GError **error);

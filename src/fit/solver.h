/* Dense least squares: the x that makes |Ax − b| least. A may have any shape, and must be finite.
 */
#pragma once

#include "fit/matrix.h"

#include <stdbool.h>

typedef enum {
    PV_SOLVER_AUTOMATIC, /* QR, or SVD where rank is lacking */
    PV_SOLVER_NORMAL,    /* Cholesky on AᵀA, which squares the condition number */
    PV_SOLVER_QR,
    PV_SOLVER_SVD, /* gives the shortest solution where rank is lacking */
} PvSolver;

/* By PvSolver, ending in NULL. */
extern const char *const pv_solver_names[];

typedef struct {
    PvSolver solver; /* the one that was used */
    size_t rank;
    gsl_vector *x;
    gsl_matrix *spread; /* the square F with FFᵀ = (AᵀA)⁺, the covariance for unit noise */
    bool *undetermined; /* for each column: it takes part in a dependence among the columns */
} PvSolution;

/* One pass of the method, without refinement. The columns are first scaled alike, so that their
 * units do not decide the rank. */
PvSolution *pv_solve(const gsl_matrix *a, const gsl_vector *b, PvSolver solver, GError **error);
void pv_solution_free(PvSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSolution, pv_solution_free)

#include "fit/solver.h"
#include "fit/svd.h"
#include "support/check.h"

#include <gsl/gsl_blas.h>

static gsl_matrix *random_matrix(GRand *random, size_t rows, size_t columns)
{
    gsl_matrix *a = gsl_matrix_alloc(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        a->data[i] = g_rand_double_range(random, -1, 1);
    return a;
}

static gsl_matrix *product(const gsl_matrix *a, const gsl_matrix *b)
{
    gsl_matrix *ab = gsl_matrix_calloc(a->size1, b->size2);
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, a, b, 0, ab);
    return ab;
}

/* Asserts that ABA = A and that AB is symmetric, and returns the greater relative error. */
static double check_two_conditions(const gsl_matrix *a, const gsl_matrix *b)
{
    g_autoptr(gsl_matrix) ab = product(a, b);
    g_autoptr(gsl_matrix) aba = product(ab, a);
    g_autoptr(gsl_matrix) skew = gsl_matrix_alloc(a->size1, a->size1);
    gsl_matrix_sub(aba, a);
    gsl_matrix_transpose_memcpy(skew, ab);
    gsl_matrix_sub(skew, ab);
    assert_near(gsl_matrix_norm1(aba) / gsl_matrix_norm1(a), 0, 1e-10);
    assert_near(gsl_matrix_norm1(skew), 0, 1e-10);
    return fmax(gsl_matrix_norm1(aba) / gsl_matrix_norm1(a), gsl_matrix_norm1(skew));
}

/* The solver scales the columns, and must still arrive at A⁺b. */
static void check_shortest(GRand *random, const gsl_matrix *a, const gsl_matrix *inverse,
                           size_t rank)
{
    g_autoptr(gsl_matrix) b = random_matrix(random, a->size1, 1);
    g_autoptr(gsl_matrix) x = product(inverse, b);
    const gsl_vector_view column = gsl_matrix_column(b, 0);
    g_autoptr(PvSolution) solution = pv_solve(a, &column.vector, PV_SOLVER_AUTOMATIC, NULL);
    g_assert_cmpuint(solution->rank, ==, rank);
    for (size_t k = 0; k < a->size2; k++)
        assert_near(solution->x->data[k], x->data[k], 1e-8 * gsl_matrix_norm1(x));
}

static void test_penrose(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double worst = 0;
    for (int round = 0; round < 300; round++) {
        const int rows = g_rand_int_range(random, 1, 13);
        const int columns = g_rand_int_range(random, 1, 13);
        const int full = MIN(rows, columns);
        const size_t rank = (size_t)(round % 3 == 0 ? full : g_rand_int_range(random, 1, full + 1));
        g_autoptr(gsl_matrix) left = random_matrix(random, (size_t)rows, rank);
        g_autoptr(gsl_matrix) right = random_matrix(random, rank, (size_t)columns);
        g_autoptr(gsl_matrix) a = product(left, right);
        gsl_matrix_scale(a, pow(10, g_rand_int_range(random, -20, 21)));
        g_autoptr(gsl_matrix) inverse = pv_pseudo_inverse(a, NULL);
        worst = fmax(worst, check_two_conditions(a, inverse));
        worst = fmax(worst, check_two_conditions(inverse, a));
        check_shortest(random, a, inverse, rank);
    }
    g_test_message("figure Penrose's conditions hold to %.1e", worst);
}

static void test_worked_example(void)
{
    const gsl_matrix_const_view a =
        gsl_matrix_const_view_array((const double[]){1, 1, 0, 1, 1, 0}, 3, 2);
    const gsl_vector_const_view b = gsl_vector_const_view_array((const double[]){1, -1, 1}, 3);
    for (PvSolver solver = PV_SOLVER_AUTOMATIC; solver <= PV_SOLVER_SVD; solver++) {
        g_autoptr(PvSolution) solution = pv_solve(&a.matrix, &b.vector, solver, NULL);
        assert_near(solution->x->data[0], 4.0 / 3, 1e-14);
        assert_near(solution->x->data[1], -2.0 / 3, 1e-14);
    }
    g_autoptr(PvSvd) svd = pv_svd_new(&a.matrix, NULL);
    assert_near(svd->values->data[0], sqrt(3), 1e-14);
    assert_near(svd->values->data[1], 1, 1e-14);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/solver/penrose", test_penrose);
    g_test_add_func("/solver/worked-example", test_worked_example);
    return test_finish();
}

/* Against the certified values in the heads of NIST's Statistical Reference Datasets. */
#include "fit/fit.h"
#include "fit/nonlinear.h"
#include "formats/point-file.h"
#include "support/check.h"

#include <gsl/gsl_blas.h>

#define MOST_TERMS 16

typedef struct {
    size_t count;
    bool from_b0;
    double columns[4][MOST_TERMS]; /* any starting values, then the value and its deviation */
    double residual_sd;
} Certified;

static Certified read_certified(const char *text)
{
    Certified certified = {.from_b0 = strstr(text, " B0 ") != NULL};
    g_autoptr(GRegex) row = g_regex_new("^ +[Bb]\\d+ +(?:= +)?(-?\\d\\S* +-?\\d.*)$",
                                        G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(row, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *numbers = g_match_info_fetch(match, 1);
        char *rest = numbers;
        g_assert_cmpuint(certified.count, <, MOST_TERMS);
        for (size_t c = 0; c < 4; c++)
            certified.columns[c][certified.count] = g_ascii_strtod(rest, &rest);
        certified.count++;
    }
    g_auto(GStrv) parts = g_regex_split_simple("Standard Deviation:? +(?=\\d)", text, 0, 0);
    g_assert_cmpuint(g_strv_length(parts), ==, 2);
    certified.residual_sd = g_ascii_strtod(parts[1], NULL);
    return certified;
}

/* NIST's log relative error, which is absolute where the truth is 0. */
static double digits(double value, double truth)
{
    g_assert_true(isfinite(value));
    return fmin(15, -log10(fabs(value - truth) / (truth != 0 ? fabs(truth) : 1)));
}

static void check_linear_set(const char *path, const Certified *certified, PvSolver solver)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PvPointFile) file =
        pv_point_file_read(path, (PvPointRequest){.several_x = true}, &error);
    g_assert_no_error(error);
    const bool linear = file->points.extra_predictors > 0 || !certified->from_b0;
    const PvFitSettings settings = {linear ? PV_MODEL_LINEAR : PV_MODEL_POLYNOMIAL,
                                    certified->count - 1, solver, 0, !certified->from_b0};
    g_autoptr(PvFit) fit = pv_fit_new(&file->points, settings, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(fit->term_count, ==, certified->count);
    double values = 15;
    double errors = 15;
    for (size_t k = 0; k < fit->term_count; k++) {
        values = fmin(values, digits(fit->values[k], certified->columns[0][k]));
        errors = fmin(errors, digits(fit->standard_errors[k], certified->columns[1][k]));
    }
    g_test_message("figure %s by %s: %.1f digits, %.1f in the standard errors",
                   strrchr(path, '/') + 1, pv_solver_names[solver], values, errors);
    g_assert_cmpfloat(values, >=, 7);
    g_assert_cmpfloat(errors, >=, 6);
    g_assert_cmpfloat(digits(fit->residual_sd, certified->residual_sd), >=, 7);
}

static void test_linear_sets(void)
{
    const char *folder = outside_data("nist");
    if (!folder)
        return;
    g_autoptr(GPtrArray) paths = list_folder(folder);
    size_t sets = 0;
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *text = read_text(paths->pdata[i]);
        if (!strstr(text, "Linear Least Squares Regression"))
            continue;
        const Certified certified = read_certified(text);
        for (PvSolver solver = PV_SOLVER_AUTOMATIC; solver <= PV_SOLVER_SVD; solver++)
            check_linear_set(paths->pdata[i], &certified, solver);
        sets++;
    }
    g_assert_cmpuint(sets, >, 0);
}

/* A yearly cycle, and two whose periods b[3] and b[6] are unknown. */
static double enso(const double *b, double x, double *gradient)
{
    gradient[0] = 1;
    gradient[1] = cos(2 * G_PI * x / 12);
    gradient[2] = sin(2 * G_PI * x / 12);
    double y = b[0] + b[1] * gradient[1] + b[2] * gradient[2];
    for (size_t k = 3; k <= 6; k += 3) {
        const double angle = 2 * G_PI * x / b[k];
        gradient[k + 1] = cos(angle);
        gradient[k + 2] = sin(angle);
        gradient[k] = (b[k + 1] * sin(angle) - b[k + 2] * cos(angle)) * angle / b[k];
        y += b[k + 1] * cos(angle) + b[k + 2] * sin(angle);
    }
    return y;
}

static void test_enso(void)
{
    const char *path = outside_data("nist/ENSO.dat");
    if (!path)
        return;
    g_autofree char *text = read_text(path);
    const Certified certified = read_certified(text);
    g_assert_cmpuint(certified.count, ==, 9);
    g_autoptr(PvPointFile) file = pv_point_file_read(path, (PvPointRequest){0}, NULL);
    for (size_t start = 0; start < 2; start++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvSolution) solution =
            pv_nonlinear_solve(enso, &file->points, certified.columns[start], 9, &error);
        g_assert_no_error(error);
        double values = 15;
        double errors = 15;
        for (size_t k = 0; k < 9; k++) {
            const gsl_vector_view row = gsl_matrix_row(solution->spread, k);
            const double deviation = certified.residual_sd * gsl_blas_dnrm2(&row.vector);
            values = fmin(values, digits(solution->x->data[k], certified.columns[2][k]));
            errors = fmin(errors, digits(deviation, certified.columns[3][k]));
        }
        g_test_message("figure ENSO from start %zu: %.1f digits, %.1f in the standard errors",
                       start + 1, values, errors);
        g_assert_cmpfloat(values, >=, 9);
        g_assert_cmpfloat(errors, >=, 9);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/nist/linear-sets", test_linear_sets);
    g_test_add_func("/nist/enso", test_enso);
    return test_finish();
}

#include "fit/fit.h"
#include "support/check.h"

#define MOST 400

typedef struct {
    size_t count;
    double x[MOST];
    double y[MOST];
} Data;

static Data spread_out(GRand *random, size_t count, double low, double span, bool even)
{
    Data data = {.count = count};
    for (size_t i = 0; i < count; i++)
        data.x[i] = low + span * (even ? (double)i / (double)(count - 1) : g_rand_double(random));
    return data;
}

static PvFit *fit_of(const Data *data, const double *weights, PvFitSettings settings)
{
    const PvFitPoints points = {data->count, data->x, data->y, weights, 0, NULL};
    g_autoptr(GError) error = NULL;
    PvFit *fit = pv_fit_new(&points, settings, &error);
    g_assert_no_error(error);
    return fit;
}

/* Adds noise, and returns its sum of squares, which the best fit cannot exceed. */
static double add_noise(GRand *random, Data *data, double size)
{
    double sum = 0;
    for (size_t i = 0; i < data->count; i++) {
        const double noise = size * g_rand_double_range(random, -1, 1);
        data->y[i] += noise;
        sum += noise * noise;
    }
    return sum;
}

static double misfit_of(const PvFit *fit, const Data *data)
{
    double sum = 0;
    for (size_t i = 0; i < data->count; i++)
        sum += pow(data->y[i] - pv_fit_value(fit, data->x[i]), 2);
    return sum;
}

static void test_sine_finds_its_start(void)
{
    static const double offsets[] = {0, -0.5, 3, -70, 1e4, 1e6};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t round = 0; round < 96; round++) {
        const bool even = round / 6 % 2 == 0;
        const size_t count = (size_t)g_rand_int_range(random, 20, 100);
        const double span = pow(10, g_rand_double_range(random, -3, 3));
        const double most_cycles = (double)count * (even ? 0.47 : 3);
        const double cycles = round / 24 % 2 == 0
                                  ? most_cycles * g_rand_double_range(random, 0.1, 1)
                                  : g_rand_double_range(random, 0.3, 3);
        const double a = g_rand_boolean(random) ? -2.5 : 1e-4;
        const double b = 2 * G_PI * cycles / span;
        Data data = spread_out(random, count, offsets[round % 6] * span, span, even);
        for (size_t i = 0; i < count; i++)
            data.y[i] = a * sin(b * data.x[i]);
        const double noise = add_noise(random, &data, round / 12 % 2 == 0 ? 0.3 * a : 0);
        g_autoptr(PvFit) fit = fit_of(&data, NULL, (PvFitSettings){.model = PV_MODEL_SINE});
        g_assert_cmpfloat(misfit_of(fit, &data), <=, noise + 1e-12 * a * a);
        assert_near(fit->values[1], b, noise > 0 ? 1 / span : 1e-9 * b);
        if (noise > 0 && round % 6 >= 4)
            assert_contains(fit->remark.cause, "cannot be counted");
        else if (noise == 0 || round % 6 < 2)
            g_assert_null(fit->remark.cause);
    }
}

static void test_exponential_finds_its_start(void)
{
    static const double offsets[] = {0, -0.5, 5, -20, 1e6};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (size_t round = 0; round < 100; round++) {
        const double span = pow(10, g_rand_double_range(random, -3, 3));
        const double rate = g_rand_double_range(random, -15, 15) / span;
        const double low = offsets[round % 5] * span;
        const double peak_x = rate > 0 ? low + span : low;
        const double height = round % 3 == 0 ? -40 : 1e-3;
        Data data = spread_out(random, 80, low, span, round % 2 == 0);
        for (size_t i = 0; i < data.count; i++)
            data.y[i] = height * exp(rate * (data.x[i] - peak_x));
        const double noise = add_noise(random, &data, round < 50 ? 0.05 * height : 0);
        g_autoptr(PvFit) fit = fit_of(&data, NULL, (PvFitSettings){.model = PV_MODEL_EXPONENTIAL});
        g_assert_cmpfloat(misfit_of(fit, &data), <=, noise + 1e-20 * height * height);
        assert_near(fit->values[1], rate, noise > 0 ? 4 * fit->standard_errors[1] : 1e-9 / span);
        if (round % 5 == 4)
            assert_contains(fit->remark.cause, "too large or small");
        else if (noise == 0)
            assert_near(fit->values[0] / height * exp(rate * peak_x), 1, 1e-9);
    }
}

/* The covariance is s²(JᵀJ)⁻¹, with the derivatives in J taken here by hand. */
static void test_nonlinear_errors(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (PvModel model = PV_MODEL_EXPONENTIAL; model <= PV_MODEL_SINE; model++) {
        const bool sine = model == PV_MODEL_SINE;
        Data data = spread_out(random, 50, 1, 3, false);
        for (size_t i = 0; i < data.count; i++)
            data.y[i] = 2 * (sine ? sin(1.5 * data.x[i]) : exp(-0.5 * data.x[i]));
        add_noise(random, &data, 0.1);
        g_autoptr(PvFit) fit = fit_of(&data, NULL, (PvFitSettings){.model = model});
        double gram[3] = {0};
        for (size_t i = 0; i < data.count; i++) {
            const double u = fit->values[1] * data.x[i];
            const double first = sine ? sin(u) : exp(u);
            const double second = fit->values[0] * data.x[i] * (sine ? cos(u) : exp(u));
            gram[0] += first * first;
            gram[1] += first * second;
            gram[2] += second * second;
        }
        const double scale = misfit_of(fit, &data) / 48 / (gram[0] * gram[2] - gram[1] * gram[1]);
        assert_near(fit->standard_errors[0], sqrt(scale * gram[2]), 1e-10);
        assert_near(fit->standard_errors[1], sqrt(scale * gram[0]), 1e-10);
    }
}

static void test_degree_of_chebyshev_series(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (size_t degree = 1; degree <= 12; degree++) {
        Data data = spread_out(random, 101, 1000, 4, true);
        for (size_t i = 0; i < data.count; i++)
            data.y[i] = 3 + 2 * cos((double)degree * acos((data.x[i] - 1002) / 2));
        const PvFitSettings settings = {.model = PV_MODEL_CHEBYSHEV, PV_DEGREE_AUTOMATIC};
        add_noise(random, &data, 1e-6);
        g_autoptr(PvFit) fit = fit_of(&data, NULL, settings);
        g_assert_cmpuint(fit->settings.degree, ==, degree);
        for (size_t k = 0; k <= degree; k++)
            assert_near(fit->values[k], k == 0 ? 3 : k == degree ? 2 : 0, 1e-6);
        assert_near(pv_fit_value(fit, 1002.6), 3 + 2 * cos((double)degree * acos(0.3)), 2e-6);
    }
}

static void test_uneven_harmonics(void)
{
    static const double truth[] = {1, 2, 0, 0, 0, 0, -0.5};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int round = 0; round < 2; round++) {
        const double period = round == 0 ? 2 * G_PI : 12;
        Data data = spread_out(random, 60, -G_PI, round == 0 ? period : 100, false);
        for (size_t i = 0; i < data.count; i++)
            data.y[i] =
                1 + 2 * cos(2 * G_PI * data.x[i] / period) - sin(6 * G_PI * data.x[i] / period) / 2;
        g_autoptr(PvFit) fit = fit_of(&data, NULL,
                                      (PvFitSettings){PV_MODEL_TRIGONOMETRIC, PV_DEGREE_AUTOMATIC,
                                                      .period = round == 0 ? 0 : period});
        g_assert_cmpuint(fit->term_count, ==, G_N_ELEMENTS(truth));
        for (size_t k = 0; k < G_N_ELEMENTS(truth); k++)
            assert_near(fit->values[k], truth[k], 1e-12);
    }
}

static void test_weight_counts_as_repeats(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    Data once = spread_out(random, 20, 0, 2, true);
    Data repeated = {0};
    double weights[20];
    for (size_t i = 0; i < 20; i++) {
        once.y[i] = sin(once.x[i]) + g_rand_double(random) / 10;
        weights[i] = (double)(1 + i % 4);
        for (size_t j = 0; j <= i % 4; j++) {
            repeated.x[repeated.count] = once.x[i];
            repeated.y[repeated.count++] = once.y[i];
        }
    }
    for (PvModel model = PV_MODEL_POLYNOMIAL; model <= PV_MODEL_SINE; model++) {
        g_autoptr(PvFit) weighted = fit_of(&once, weights, (PvFitSettings){model, .degree = 2});
        g_autoptr(PvFit) plain = fit_of(&repeated, NULL, (PvFitSettings){model, .degree = 2});
        for (size_t k = 0; k < plain->term_count; k++) {
            assert_near(weighted->values[k], plain->values[k], 1e-9);
            assert_near(weighted->standard_errors[k] / weighted->residual_sd,
                        plain->standard_errors[k] / plain->residual_sd, 1e-9);
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/models/sine-start", test_sine_finds_its_start);
    g_test_add_func("/models/exponential-start", test_exponential_finds_its_start);
    g_test_add_func("/models/nonlinear-errors", test_nonlinear_errors);
    g_test_add_func("/models/chebyshev-degree", test_degree_of_chebyshev_series);
    g_test_add_func("/models/uneven-harmonics", test_uneven_harmonics);
    g_test_add_func("/models/weights", test_weight_counts_as_repeats);
    return test_finish();
}

#include "base/number.h"
#include "support/check.h"

#include <stdlib.h>

static void test_exact_reads_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 20000; i++) {
        const double value =
            ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -1070, 1020));
        assert_near(strtod(pv_number_exact(value).text, NULL), value, 0);
    }
    g_assert_cmpstr(pv_number_exact(0.1).text, ==, "0.1");
    g_assert_cmpstr(pv_number_exact(48000).text, ==, "48000");
    g_assert_cmpstr(pv_number_exact(-INFINITY).text, ==, "-inf");
    g_assert_cmpstr(pv_number_exact(-NAN).text, ==, "nan");
}

static void test_parse_takes_only_whole_finite_numbers(void)
{
    static const char *const bad[] = {"", "abc", "1,5", "12x", "nan", "inf", "1e999"};
    double value = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(pv_number_parse(bad[i], &value));
    g_assert_true(pv_number_parse("-1.5e2", &value));
    assert_near(value, -150, 0);
}

static void test_for_people(void)
{
    g_assert_cmpstr(pv_number_fixed(-12.34, 1).text, ==, "−12.3");
    g_assert_cmpstr(pv_number_fixed(-0.01, 1).text, ==, "0.0");
    g_assert_cmpstr(pv_number_fixed(-INFINITY, 1).text, ==, "−∞");
    g_assert_cmpstr(pv_number_frequency(5.859375, 3).text, ==, "5.86 Hz");
    g_assert_cmpstr(pv_number_frequency(44100, 6).text, ==, "44.1 kHz");
    g_assert_cmpstr(pv_number_frequency(999.7, 3).text, ==, "1 kHz");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/number/exact-reads-back", test_exact_reads_back);
    g_test_add_func("/number/parse-takes-only-whole-finite-numbers",
                    test_parse_takes_only_whole_finite_numbers);
    g_test_add_func("/number/for-people", test_for_people);
    return test_finish();
}

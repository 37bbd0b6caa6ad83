#include "support/check.h"
#include "support/process.h"

static const char *put(const char *text)
{
    g_assert_true(g_file_set_contents(scratch("points.csv"), text, -1, NULL));
    return scratch("points.csv");
}

/* The points (0, 1.5), (1, 2), (2, 4.5), (3, 5), whose line and its errors were worked by hand. */
static void assert_the_line(const char *const *argv)
{
    g_autoptr(JsonObject) report = report_run(argv);
    g_assert_cmpuint(report_rows(report, "term"), ==, 2);
    assert_near(report_number(report, "summary", "degree"), 1, 0);
    assert_near(report_number(report, "summary", "residual_sd"), sqrt(0.4), 1e-14);
    assert_near(report_cell(report, "value", 0), 1.3, 1e-14);
    assert_near(report_cell(report, "value", 1), 1.3, 1e-14);
    assert_near(report_cell(report, "standard_error", 0), sqrt(0.28), 1e-14);
    assert_near(report_cell(report, "standard_error", 1), sqrt(0.08), 1e-14);
}

static void test_tables_as_saved(void)
{
    static const char *const tables[] = {
        "x,y\n0,1.5\n1,2\n2,4.5\n3,5\n",
        "\xEF\xBB\xBFRun 7;\r\nX;Y\r\n0;1,5\r\n1;2\r\n2;4,5\r\n3;5\r\n",
        "0 1.5\n1 2\n2 4.5\n3 5\n",
        "run\tY (V)\tx [s]\n9\t1.5\t0\n9\t2\t1\n9\t4.5\t2\n9\t5\t3\n",
        "name,t,u\na,0,1.5\nb,1,2\nc,7,\nd,2,4.5\ne,,1\nf,3,5\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        assert_the_line(CLI("fit", put(tables[i]), "--degree", "1"));
        assert_the_line(CLI("fit", put(tables[i]), "--model", "linear", "--solver", "normal"));
    }
}

static void test_chosen_columns(void)
{
    const char *path = put("Höhe;w;Zeit\n1,5;1;0\n2;1;1\n99;0;1\n4,5;1;2\n5;1;3\n");
    assert_the_line(CLI("fit", path, "--degree", "1", "--x", "3", "--y", "1", "--weights", "W"));
    assert_the_line(CLI("fit", path, "--degree", "1", "--x", "ZEIT", "--weights", "2"));
    g_auto(Outcome) outcome = run(CLI("fit", path, "--weights", "w", "-o", scratch("fit.svg")));
    g_assert_cmpint(outcome.status, ==, 0);
    assert_contains(outcome.err, "1, the first at line 4");
    g_autofree char *picture = read_text(scratch("fit.svg"));
    assert_contains(picture, "<svg");
}

static void test_empty_columns_are_counted(void)
{
    const char *path = put("0;;1,5;7\n1;;2;7\n2;;4,5;8\n3;;5;7\n");
    assert_the_line(CLI("fit", path, "--degree", "1", "--y", "3"));
    assert_the_line(CLI("fit", path, "--degree", "1", "--x", "1-1", "--y", "3"));
    g_auto(Outcome) outcome = run(CLI("fit", path, "--y", "2"));
    g_assert_cmpint(outcome.status, ==, 1);
    assert_contains(outcome.err, "Its columns are: 1, 3, 4");
}

/* The slope is Σxy/Σx², with the deviation √(Σr²/(n − 1)/Σx²). */
static void test_no_intercept(void)
{
    g_autoptr(JsonObject) report =
        report_run(CLI("fit", put("x,y\n1,1\n2,3\n3,2\n"), "--model", "linear", "--no-intercept"));
    g_assert_cmpuint(report_rows(report, "value"), ==, 1);
    assert_near(report_cell(report, "value", 0), 13.0 / 14, 1e-15);
    assert_near(report_cell(report, "standard_error", 0), sqrt(27.0 / 14 / 2 / 14), 1e-15);
}

/* y = 1 + 5a and b = 2a, so the shortest solution of p + 2q = 5 is (1, 2). */
static void test_lacking_rank(void)
{
    const char *path = put("y,a,b\n1,0,0\n6,1,2\n11,2,4\n16,3,6\n");
    g_autoptr(JsonObject) report = report_run(CLI("fit", path, "--model", "linear", "--x", "2-3"));
    assert_near(report_number(report, "summary", "rank"), 2, 0);
    assert_contains(report_text(report, "meta", "warnings"), "do not determine: a, b");
    for (size_t k = 0; k < 3; k++) {
        assert_near(report_cell(report, "value", k), k < 2 ? 1 : 2, 1e-13);
        g_assert_true(!isnan(report_cell(report, "standard_error", k)) == (k == 0));
    }
    assert_refused(CLI("fit", path, "--model", "linear", "--x", "a,B", "--solver", "qr"), 1,
                   "lack rank");
    assert_refused(CLI("fit", path, "--model", "linear", "--solver", "normal"), 1, "singular");
}

static void test_refusals(void)
{
    static const struct {
        const char *table;
        const char *option;
        int status;
        const char *cause;
    } cases[] = {
        {"x,y\n1,2\n2,3\n", "--degree=2", 1, "Too few points"},
        {"x,y\n1,2\n", "--model=sine", 1, "Too few points"},
        {"x,y\n1,2\n1,3\n2,3\n2,5\n", "--degree=2", 1, "repeated"},
        {"x,y\n1,2\n1,3\n1,4\n", "--degree=auto", 1, "repeated"},
        {"x,y\n1,2\n1,3\n1,4\n", "--model=exponential", 1, "repeated"},
        {"x,y\n1,2\n2,4O\n3,4\n4,5\n", "--degree=1", 1, "line 3"},
        {"x,y,w\n1,2,1\n2,3,-1\n", "--weights=w", 1, "line 3: The weight is negative"},
        {"x,y,w\n1,2,0\n2,3,0\n", "--weights=w", 1, "Every row"},
        {"x,y\n1,2\n2,3\n", "--y=z", 1, "no column “z”"},
        {"t,a,a\n1,2,3\n2,3,4\n", "--y=a", 1, "several columns"},
        {"1,2,5\n2,3,5\n3,4,5\n", "--x=1", 1, "comma"},
        {"x,y\n1,0\n2,0\n3,0\n4,1\n", "--model=exponential", 1, "does not converge"},
        {"x,y\n1,0\n2,0\n3,0\n", "--model=exponential", 1, "does not converge"},
        {"x,y\n1,0\n2,0\n3,0\n", "--model=sine", 1, "does not converge"},
        {"x,y\n1,2\n2,4\n3,6\n4,8\n", "--model=sine", 1, "straight line"},
        {"a,b,y\n1,2,3\n2,3,4\n", "--x=a,b", 2, "Only the linear model"},
        {"x,y\n1,2\n2,3\n", "--period=2", 2, "does not apply"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(CLI("fit", put(cases[i].table), cases[i].option), cases[i].status,
                       cases[i].cause);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/fit/tables-as-saved", test_tables_as_saved);
    g_test_add_func("/fit/chosen-columns", test_chosen_columns);
    g_test_add_func("/fit/empty-columns-are-counted", test_empty_columns_are_counted);
    g_test_add_func("/fit/no-intercept", test_no_intercept);
    g_test_add_func("/fit/lacking-rank", test_lacking_rank);
    g_test_add_func("/fit/refusals", test_refusals);
    return test_finish();
}

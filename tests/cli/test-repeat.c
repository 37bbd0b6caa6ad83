/* `repeat` where things have changed. Other tests repeat every measurement and released export. */
#include "released/inputs.h"
#include "support/check.h"

static void assert_line(const char *line, int status, const char *said)
{
    g_auto(Outcome) outcome = released_run(line);
    if (said)
        assert_contains(outcome.err, said);
    else
        g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(outcome.status, ==, status);
}

static void test_a_changed_source_is_remarked_on(void)
{
    assert_line("cp note.wav take.wav && parseval-cli bands take.wav -o take.csv && "
                "cp noise.wav take.wav && parseval-cli repeat take.csv",
                0, "[repeat-differs]");
}

static void test_a_moved_export_finds_its_source(void)
{
    assert_line("mkdir away && cp note.wav far.wav && parseval-cli bands far.wav -o far.csv && "
                "mv far.* away && parseval-cli repeat away/far.csv",
                0, NULL);
}

static void test_other_files_are_measured_alike(void)
{
    assert_line("parseval-cli bands note.wav --fraction 1 --weighting C -o way.json && "
                "parseval-cli bands duet.wav --fraction 1 --weighting C -o direct.csv && "
                "parseval-cli repeat way.json duet.wav | cmp - direct.csv",
                0, NULL);
}

static void test_a_recipe_can_only_measure(void)
{
    static const char *const cases[][2] = {
        {"bands source=note.wav output=duet.wav", "“output=duet.wav”"},
        {"room source=hall.wav impulse=duet.wav", "“impulse=duet.wav”"},
        {"record device=default", "“record”"},
        {"bands source=note.wav fraction=0", "--fraction must be"},
        {"bands source='note.wav", "does not say all"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *line = g_strdup_printf(
            "parseval-cli bands note.wav | sed \"s/^# recipe: .*/# recipe: %s/\" > odd.csv && "
            "parseval-cli repeat odd.csv",
            cases[i][0]);
        assert_line(line, 1, cases[i][1]);
    }
}

static void test_refusals(void)
{
    assert_line("parseval-cli repeat", 2, "Give a .csv or .json");
    assert_line("parseval-cli repeat points.csv", 1, "“points.csv”");
    assert_line("parseval-cli repeat note.wav", 1, "“note.wav”");
    assert_line("parseval-cli bands note.wav -o own.csv && parseval-cli repeat own.csv -o own.csv",
                2, "“own.csv”");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/repeat/changed-source", test_a_changed_source_is_remarked_on);
    g_test_add_func("/repeat/moved-export", test_a_moved_export_finds_its_source);
    g_test_add_func("/repeat/other-files", test_other_files_are_measured_alike);
    g_test_add_func("/repeat/a-recipe-can-only-measure", test_a_recipe_can_only_measure);
    g_test_add_func("/repeat/refusals", test_refusals);
    return test_finish();
}

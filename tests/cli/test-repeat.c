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

/* The other sound is as long, so only the numbers can tell. */
static void test_a_changed_source_is_remarked_on(void)
{
    static const char *const cases[][2] = {
        {"bands take.wav", ""},
        {"bands take.wav", "--summary"},
        {"bands take.wav", "-o take.png"},
        {"bands take.wav --summary", ""},
        {"peaks take.wav", ""},
        {"spectrum note.wav take.wav --format json", ""},
        {"level - <take.wav", "<take.wav"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *first =
            g_strdup_printf("parseval-cli generate sine --duration 1 --rate 8000 -o take.wav && "
                            "parseval-cli %s > first 2>/dev/null && ! parseval-cli repeat first %s "
                            "2>&1 | grep differs",
                            cases[i][0], cases[i][1]);
        assert_line(first, 0, NULL);
        g_autofree char *changed = g_strdup_printf(
            "parseval-cli generate sine --duration 1 --rate 8000 --level -21 -o take.wav && "
            "parseval-cli repeat first %s",
            cases[i][1]);
        assert_line(changed, 0, "[repeat-differs]");
    }
}

static void test_a_changed_microphone_is_remarked_on(void)
{
    assert_line(
        "cp microphone.txt m.txt && parseval-cli spectrum note.wav --calibration m.txt -o m.csv "
        "&& printf '20 10\\n20000 10\\n' > m.txt && parseval-cli repeat m.csv",
        0, "[repeat-differs]");
}

static void test_swapped_sources_are_remarked_on(void)
{
    assert_line(
        "parseval-cli generate sine --duration 1 --rate 8000 -o p.wav && "
        "parseval-cli generate sine --duration 1 --rate 8000 --level -21 -o q.wav && "
        "parseval-cli bands p.wav q.wav --summary -o both.csv && "
        "mv p.wav r.wav && mv q.wav p.wav && mv r.wav q.wav && parseval-cli repeat both.csv",
        0, "[repeat-differs]");
}

static void test_a_changed_trace_is_remarked_on(void)
{
    assert_line("cp microphone.txt t.txt && parseval-cli trace t.txt -o t.csv && "
                "parseval-cli repeat t.csv",
                0, NULL);
    assert_line("printf '20 10\\n20000 10\\n' > t.txt && parseval-cli repeat t.csv", 0,
                "[repeat-differs]");
}

static void test_sources_are_found(void)
{
    assert_line(
        "mkdir here && cp note.wav here/far.wav && parseval-cli bands here/far.wav -o here/far.csv"
        " && mv here away && parseval-cli repeat away/far.csv",
        0, NULL);
    assert_line("name=$(printf 'l\\344r\\nm,\".wav') && cp note.wav \"$name\" && "
                "parseval-cli bands \"$name\" duet.wav -o odd.csv && parseval-cli repeat odd.csv",
                0, NULL);
}

static void test_an_old_export_warns_of_its_span(void)
{
    g_autofree char *path = g_shell_quote(released_path("exports/level.csv"));
    g_autofree char *line = g_strdup_printf("parseval-cli repeat %s duet.wav", path);
    assert_line(line, 0, "no more than 1.5 s");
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
    assert_line("parseval-cli bands note.wav -o ./note.csv && parseval-cli repeat note.csv -o ./",
                2, "is also an input");
    assert_line("parseval-cli windows -o w.csv && parseval-cli repeat w.csv note.wav", 2,
                "too many");
    assert_line("parseval-cli repeat w.csv --summary", 2, "no --summary");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/repeat/swapped-sources", test_swapped_sources_are_remarked_on);
    g_test_add_func("/repeat/changed-trace", test_a_changed_trace_is_remarked_on);
    g_test_add_func("/repeat/changed-source", test_a_changed_source_is_remarked_on);
    g_test_add_func("/repeat/changed-microphone", test_a_changed_microphone_is_remarked_on);
    g_test_add_func("/repeat/sources-are-found", test_sources_are_found);
    g_test_add_func("/repeat/old-export", test_an_old_export_warns_of_its_span);
    g_test_add_func("/repeat/other-files", test_other_files_are_measured_alike);
    g_test_add_func("/repeat/a-recipe-can-only-measure", test_a_recipe_can_only_measure);
    g_test_add_func("/repeat/refusals", test_refusals);
    return test_finish();
}

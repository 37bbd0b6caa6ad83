/* The commands and options of options.txt are still listed, and still accepted. */
#include "released/inputs.h"
#include "support/check.h"

#define UNKNOWN "--no-such-option"

static void assert_listed(const char *help, const char *option, const char *program)
{
    g_auto(GStrv) names = g_strsplit(option, ",", -1);
    g_autofree char *joined = g_strjoinv(", ", names);
    g_autofree char *pattern =
        g_strdup_printf("^ +(-., )?%s%s", joined, g_str_has_suffix(option, "=") ? "" : "( |$)");
    if (!g_regex_match_simple(pattern, help, G_REGEX_MULTILINE, 0)) {
        g_printerr("The help of %s lacks %s\n", program, option);
        g_test_fail();
    }
}

/* "-o,--output=" becomes "-o 1 --output 1". */
static void append_use(GString *line, const char *option)
{
    g_auto(GStrv) names = g_strsplit_set(option, ",=", -1);
    for (size_t i = 0; names[i] && *names[i]; i++)
        g_string_append_printf(line, " %s%s", names[i], g_str_has_suffix(option, "=") ? " 1" : "");
}

/* The parser names the first option that it does not know, so it took all before ours. */
static void test_program(const void *row)
{
    g_auto(GStrv) halves = g_strsplit(row, ":", 2);
    g_auto(GStrv) options = g_strsplit(g_strstrip(halves[1]), " ", -1);
    const char *program = g_str_equal(halves[0], "parseval") ? "\"$PARSEVAL_APP\"" : halves[0];
    g_autofree char *asking = g_strconcat(program, " --help", NULL);
    g_auto(Outcome) help = released_run(asking);
    g_assert_cmpint(help.status, ==, 0);

    g_autoptr(GString) line = g_string_new(program);
    for (size_t i = 0; options[i]; i++) {
        assert_listed(help.out, options[i], halves[0]);
        if (!g_str_equal(options[i], "-h,--help"))
            append_use(line, options[i]);
    }
    g_string_append(line, " " UNKNOWN);
    g_auto(Outcome) refusal = released_run(line->str);
    assert_contains(refusal.err, UNKNOWN);
}

static void test_overview_lists_the_commands(const void *rows)
{
    for (const char *const *way = ARGS("--help", "-h", "help"); *way; way++) {
        g_autofree char *overview = run_for_output(CLI(*way));
        for (char *const *row = rows; *row; row++) {
            g_auto(GStrv) words = g_strsplit_set(*row, " :", 3);
            g_autofree char *entry = g_strdup_printf("\n  %s ", words[1]);
            if (*words[1])
                assert_contains(overview, entry);
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_auto(GStrv) rows = released_list("options.txt");
    for (char **row = rows; *row; row++) {
        g_autofree char *path = g_strdup_printf("/options/%.*s", (int)strcspn(*row, ":"), *row);
        g_test_add_data_func(g_strdelimit(path, " ", '/'), *row, test_program);
    }
    g_test_add_data_func("/options/overview", rows, test_overview_lists_the_commands);
    return test_finish();
}

/* The manual pages, the metainfo and the desktop file, as their readers and validators see them. */
#include "config.h"
#include "support/check.h"
#include "support/process.h"

static void assert_passes(const char *const *argv)
{
    g_auto(Outcome) outcome = run(argv);
    if (outcome.status != 0)
        g_error("%s refuses it:\n%s%s", argv[0], outcome.out, outcome.err);
}

static void test_metainfo_is_valid(void)
{
    const char *path =
        g_test_get_filename(G_TEST_BUILT, "../data", PV_APP_ID ".metainfo.xml", NULL);
    assert_passes(ARGS("appstreamcli", "validate", "--no-net", path));

    g_autofree char *text = read_text(path);
    assert_contains(text, "<release version=\"" PV_VERSION "\"");
}

static void test_desktop_file_is_valid(void)
{
    const char *path = g_test_get_filename(G_TEST_BUILT, "../data", PV_APP_ID ".desktop", NULL);
    g_autofree char *complaints = run_for_output(ARGS("desktop-file-validate", path));
    g_assert_cmpstr(complaints, ==, "");
}

/* The page as it is read, with no bold type and no broken lines. */
static char *rendered_page(const char *program, const char *template)
{
    const char *folder = g_test_get_filename(G_TEST_DIST, "../packaging/manual", NULL);
    g_autofree char *generator = g_build_filename(folder, "generate", NULL);
    g_autofree char *input = g_build_filename(folder, template, NULL);
    g_autofree char *roff = run_for_output(ARGS(generator, program, input, "/usr/share/doc"));
    const char *page = scratch("page.1");
    g_assert_true(g_file_set_contents(page, roff, -1, NULL));
    g_assert_null(strchr(roff, '@'));

    assert_passes(ARGS("mandoc", "-T", "lint", "-W", "warning", page));
    g_autofree char *text = run_for_output(ARGS("mandoc", "-T", "utf8", "-O", "width=500", page));
    g_autoptr(GRegex) overstrike = g_regex_new(".\\x08", 0, 0, NULL);
    return g_regex_replace_literal(overstrike, text, -1, 0, "", 0, NULL);
}

/* Each column of each line must follow the last, from `page` on. Returns where they end. */
static const char *assert_has_help(const char *page, const char *help)
{
    const char *options = strstr(help, "Application Options:\n");
    g_assert_nonnull(options);
    g_auto(GStrv) parts = g_regex_split_simple("\\s{2,}", strchr(options, '\n'), 0, 0);
    g_assert_cmpuint(g_strv_length(parts), >, 2);
    for (size_t i = 0; parts[i]; i++) {
        assert_contains(page, parts[i]);
        page = strstr(page, parts[i]) + strlen(parts[i]);
    }
    return page;
}

static void test_window_page_has_every_option(void)
{
    g_autofree char *page = rendered_page(g_getenv("PARSEVAL_APP"), "parseval.1.in");
    g_autofree char *help = run_for_output(ARGS(g_getenv("PARSEVAL_APP"), "--help"));
    assert_contains(assert_has_help(page, help), "Parseval " PV_VERSION);
}

static void test_cli_page_has_every_command_and_option(void)
{
    g_autofree char *page = rendered_page(g_getenv("PARSEVAL_CLI"), "parseval-cli.1.in");
    g_autofree char *overview = run_for_output(CLI("--help"));
    g_autoptr(GRegex) listed = g_regex_new("^  ([a-z-]+)  +(.*)$", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_assert_true(g_regex_match(listed, overview, 0, &match));

    for (const char *rest = page; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *command = g_match_info_fetch(match, 1);
        g_autofree char *summary = g_match_info_fetch(match, 2);
        g_autofree char *help = run_for_output(CLI(command, "--help"));
        assert_contains(rest, summary);
        rest = assert_has_help(strstr(rest, summary), help);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/manual/metainfo-is-valid", test_metainfo_is_valid);
    g_test_add_func("/manual/desktop-file-is-valid", test_desktop_file_is_valid);
    g_test_add_func("/manual/window-page-has-every-option", test_window_page_has_every_option);
    g_test_add_func("/manual/cli-page-has-every-command-and-option",
                    test_cli_page_has_every_command_and_option);
    return test_finish();
}

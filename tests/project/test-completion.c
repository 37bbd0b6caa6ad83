/* Types into real shells on a terminal, and reads the lines that Tab has completed. */
#include "support/check.h"
#include "support/process.h"
#include "support/servers.h"

/* What is typed, and the words that it must become. */
static const char *const cases[][2] = {
    {"parseval-cli spectru\t", "parseval-cli|spectrum|"},
    {"parseval-cli --v\t", "parseval-cli|--version|"},
    {"parseval-cli spectrum --peak\t", "parseval-cli|spectrum|--peak-hold|"},
    {"parseval-cli pitch --peak\t", "parseval-cli|pitch|--peak|"},
    {"parseval-cli pitch --ou\t", "parseval-cli|pitch|--output|"},
    {"parseval-cli spectrum --method m\t", "parseval-cli|spectrum|--method|maximum-entropy|"},
    {"parseval-cli spectrum --unit=d\t", "parseval-cli|spectrum|--unit=density|"},
    {"parseval-cli spectrum --order=\t", "parseval-cli|spectrum|--order=auto|"},
    {"parseval-cli spectrum --window fl\t", "parseval-cli|spectrum|--window|flat-top|"},
    {"parseval-cli level --weighting A\tx", "parseval-cli|level|--weighting|A|x|"},
    {"parseval-cli fit --model ch\t", "parseval-cli|fit|--model|chebyshev|"},
    {"parseval-cli pitch --temperament e\t", "parseval-cli|pitch|--temperament|equal|"},
    {"parseval-cli generate saw\t", "parseval-cli|generate|sawtooth|"},
    {"parseval-cli peaks --device loo\t", "parseval-cli|peaks|--device|loop.monitor|"},
    {"parseval-cli peaks my\t", "parseval-cli|peaks|my take.wav|"},
    {"parseval-cli peaks -o my\t", "parseval-cli|peaks|-o|my take.wav|"},
    {"parseval-cli peaks --output=my\t", "parseval-cli|peaks|--output=my take.wav|"},
    {"parseval-cli peaks --size my\t", "parseval-cli|peaks|--size|my|"},
    /* One option takes a file in one command, and nothing in another. */
    {"parseval-cli room --response --dec\t", "parseval-cli|room|--response|--decay|"},
    {"parseval-cli denoise --response my\t", "parseval-cli|denoise|--response|my take.wav|"},
    {"parseval --dem\tpi\t", "parseval|--demo|pink-noise|"},
    {"parseval my\t", "parseval|my take.wav|"},
};

/* `setup` loads the completion from the folder $BUILT. */
static void assert_completes(const char *shell, const char *setup)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(GString) keys = g_string_new(setup);
    g_autoptr(GString) expected = g_string_new(NULL);
    g_string_append(keys, "\nshow() { printf '%s|' \"$@\"; echo; }; rm -f shown\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        /* Ctrl+A goes to the start of the line. */
        g_string_append_printf(keys, "%s\001show >>shown \n", cases[i][0]);
        g_string_append_printf(expected, "%s\n", cases[i][1]);
    }
    g_string_append(keys, "exit\n");
    g_assert_true(g_file_set_contents(scratch("keys"), keys->str, -1, NULL));
    g_assert_true(g_file_set_contents(scratch("my take.wav"), "", -1, NULL));

    const char *typist = "cd && BUILT=$0 PATH=${PARSEVAL_CLI%/*}:$PATH SHELL=/bin/sh TERM=xterm "
                         "script --quiet --command \"$1\" /dev/null <keys";
    run_or_fail(
        ARGS("sh", "-c", typist, g_test_get_filename(G_TEST_BUILT, "../packaging", NULL), shell));
    g_autofree char *shown = read_text(scratch("shown"));
    g_assert_cmpstr(shown, ==, expected->str);
}

static void test_bash(void)
{
    assert_completes("bash --norc -i", "source \"$BUILT/parseval.bash\"");
}

static void test_zsh(void)
{
    assert_completes("zsh -f -i",
                     "bindkey -e; fpath+=(\"$BUILT\"); autoload compinit; compinit -u -D");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/completion/bash", test_bash);
    g_test_add_func("/completion/zsh", test_zsh);
    return test_finish();
}

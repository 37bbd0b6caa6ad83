/* Rules of the source tree that the compiler does not hold. */
#include "support/check.h"
#include "support/process.h"

/* A folder includes only from itself and from those of a lower rank. */
static const struct {
    const char *folder;
    int rank;
} layers[] = {
    {"base/", 0},         {"dsp/", 1},        {"fit/", 2},          {"acoustics/", 3},
    {"audio/", 4},        {"formats/", 5},    {"engine/", 6},       {"plot/", 7},
    {"measurements/", 8}, {"lessons/", 9},    {"app/state/", 10},   {"app/widgets/", 11},
    {"app/analyze/", 12}, {"app/tune/", 12},  {"app/measure/", 12}, {"app/learn/", 12},
    {"app/shell/", 13},   {"app/main.c", 14}, {"cli/", 10},
};

static size_t layer_of(const char *path)
{
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        if (g_str_has_prefix(path, layers[i].folder))
            return i;
    g_error("%s is in no layer", path);
}

/* The lines of the project that match, as "path:match". */
static GStrv search(const char *folder, const char *pattern)
{
    g_autofree char *found = run_for_output(ARGS("sh", "-c", "cd \"$0\"/.. && grep -rEo \"$2\" $1",
                                                 g_test_get_dir(G_TEST_DIST), folder, pattern));
    return g_strsplit(g_strstrip(found), "\n", -1);
}

static void test_layers_include_only_downward(void)
{
    g_auto(GStrv) includes = search("src", "^#include \"[^\"]*/");
    for (size_t i = 0; includes[i]; i++) {
        const size_t from = layer_of(includes[i] + strlen("src/"));
        const size_t to = layer_of(strchr(includes[i], '"') + 1);
        if (to != from && (layers[to].rank >= layers[from].rank || to == layer_of("cli/")))
            g_error("%s reaches up", includes[i]);
    }
}

/* "dsp/fft" for a text that starts with "dsp/fft.c" or "dsp/fft.h". A private header belongs to
 * the module that it is named for. */
static GQuark module_of(const char *path)
{
    g_autofree char *name = g_strndup(path, strcspn(path, "."));
    if (g_str_has_suffix(name, "-private"))
        *strrchr(name, '-') = '\0';
    return g_quark_from_string(name);
}

typedef struct {
    GQuark from;
    GQuark to;
} Include;

static bool includes_any(const GArray *includes, GQuark module)
{
    for (guint i = 0; i < includes->len; i++)
        if (g_array_index(includes, Include, i).from == module)
            return true;
    return false;
}

static bool is_included(const GArray *includes, GQuark module)
{
    for (guint i = 0; i < includes->len; i++)
        if (g_array_index(includes, Include, i).to == module)
            return true;
    return false;
}

/* Of lines like `src/a.c:#include "b.h`, the includes that lie on or between cycles of any length.
 * They are what is left after dropping loose ends again and again. */
static char *cycles_among(const char *const *lines)
{
    g_autoptr(GArray) includes = g_array_new(FALSE, FALSE, sizeof(Include));
    for (size_t i = 0; lines[i]; i++) {
        const Include include = {.from = module_of(lines[i] + strlen("src/")),
                                 .to = module_of(strchr(lines[i], '"') + 1)};
        if (include.from != include.to)
            g_array_append_val(includes, include);
    }
    for (guint before = 0; before != includes->len;) {
        before = includes->len;
        for (guint i = before; i-- > 0;) {
            const Include include = g_array_index(includes, Include, i);
            if (!includes_any(includes, include.to) || !is_included(includes, include.from))
                g_array_remove_index(includes, i);
        }
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < includes->len; i++)
        g_string_append_printf(text, "%s > %s; ",
                               g_quark_to_string(g_array_index(includes, Include, i).from),
                               g_quark_to_string(g_array_index(includes, Include, i).to));
    return g_string_free(text, FALSE);
}

static void test_no_modules_include_each_other(void)
{
    g_autofree char *planted = cycles_among(
        ARGS("src/top.c:#include \"a.h", "src/a.c:#include \"a.h", "src/a.c:#include \"b.h",
             "src/b.h:#include \"a-private.h", "src/b.c:#include \"bottom.h"));
    g_assert_cmpstr(planted, ==, "a > b; b > a; ");

    g_auto(GStrv) lines = search("src", "^#include \"[^\"]*");
    g_autofree char *cycles = cycles_among((const char *const *)lines);
    g_assert_cmpstr(cycles, ==, "");
}

static void test_libraries_stay_in_their_folders(void)
{
    static const char *const rules[][2] = {
        {"#include <(gtk/|adwaita)", "src/app/"},
        {"#include <(portaudio|pulse/|jack/)", "src/audio/helper/"},
        {"#include <fftw3", "src/dsp/fft.c"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_auto(GStrv) users = search("src", rules[i][0]);
        for (size_t j = 0; users[j]; j++)
            assert_contains(users[j], rules[i][1]);
    }
}

static void test_every_translatable_file_is_listed(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "po", "POTFILES", NULL);
    g_autofree char *listed = read_text(path);
    g_auto(GStrv) users = search("src ui", "\\b(N?C?_|ngettext)\\((\"|$)|translatable=");
    for (size_t i = 0; users[i]; i++) {
        *strchr(users[i], ':') = '\0';
        if (!g_str_has_prefix(users[i], "src/lessons/topics/"))
            assert_contains(listed, users[i]);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/tree/layers-include-only-downward", test_layers_include_only_downward);
    g_test_add_func("/tree/no-modules-include-each-other", test_no_modules_include_each_other);
    g_test_add_func("/tree/libraries-stay-in-their-folders", test_libraries_stay_in_their_folders);
    g_test_add_func("/tree/every-translatable-file-is-listed",
                    test_every_translatable_file_is_listed);
    return test_finish();
}

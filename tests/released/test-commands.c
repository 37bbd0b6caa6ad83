/* Each line of cases.txt still gives what pins/ holds of it. */
#include "released/facts.h"
#include "released/inputs.h"
#include "support/check.h"

#include <glib/gstdio.h>

typedef struct {
    char *name;
    char **lines; /* up to the next heading */
} Section;

static bool is_case(const char *line)
{
    return line && *line != '[';
}

/* Describes and removes the files that are not among the inputs. */
static void add_written_files(GString *facts, GPtrArray *inputs)
{
    g_autoptr(GPtrArray) paths = list_folder(released_inputs());
    g_autoptr(GString) names = g_string_new("files:");
    for (guint i = 0; i < paths->len; i++) {
        if (g_ptr_array_find_with_equal_func(inputs, paths->pdata[i], g_str_equal, NULL))
            continue;
        g_autofree char *name = g_path_get_basename(paths->pdata[i]);
        g_autofree char *prefix = g_strconcat(name, " ", NULL);
        g_string_append_printf(names, " %s", name);
        facts_of_file(facts, prefix, paths->pdata[i]);
        g_assert_cmpint(g_remove(paths->pdata[i]), ==, 0);
    }
    g_string_append_printf(facts, "%s\n", names->str);
}

static char *facts_of_case(const char *line)
{
    g_autoptr(GPtrArray) inputs = list_folder(released_inputs());
    g_auto(Outcome) outcome = released_run(line);
    GString *facts = g_string_new(NULL);
    g_string_printf(facts, "status: %d\nstderr:%s%s\n", outcome.status, *outcome.err ? " " : "",
                    g_strdelimit(g_strchomp(outcome.err), "\n", '|'));
    facts_of_text(facts, "", outcome.out);
    add_written_files(facts, inputs);
    return g_string_free(facts, FALSE);
}

/* A pin is "$ LINE", its facts and a blank line. The table maps lines to facts. */
static GHashTable *read_pins(const char *path)
{
    g_autofree char *text = file_size(path) > 0 ? read_text(path) : g_strdup("");
    g_auto(GStrv) entries = g_strsplit(text, "\n\n", -1);
    GHashTable *pins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (size_t i = 0; entries[i] && *entries[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(entries[i] + strlen("$ "), "\n", 2);
        g_hash_table_insert(pins, g_strdup(parts[0]), g_strdup(g_strchomp(parts[1])));
    }
    return pins;
}

static void fail(const char *line, const char *how)
{
    g_printerr("$ %s\n%s\n", line, how);
    g_test_fail();
}

static void test_section(const void *data)
{
    const Section *section = data;
    const bool writing = g_getenv("PARSEVAL_WRITE_PINS") != NULL;
    g_autofree char *name = g_strdup_printf("pins/%s.txt", section->name);
    g_autoptr(GHashTable) pins = read_pins(released_path(name));
    g_autoptr(GString) rewritten = g_string_new(NULL);

    for (char **line = section->lines; is_case(*line); line++) {
        g_autofree char *actual = g_strchomp(facts_of_case(*line));
        const char *pinned = g_hash_table_lookup(pins, *line);
        g_autofree char *difference = pinned ? facts_difference(pinned, actual) : NULL;
        if (difference)
            fail(*line, difference);
        else if (!pinned && !writing)
            fail(*line, "  has no pin. PARSEVAL_WRITE_PINS=1 writes it\n");
        g_string_append_printf(rewritten, "%s$ %s\n%s\n", rewritten->len ? "\n" : "", *line,
                               pinned ? pinned : actual);
        g_hash_table_remove(pins, *line);
    }

    g_autofree const char **orphans = (const char **)g_hash_table_get_keys_as_array(pins, NULL);
    for (size_t i = 0; orphans[i]; i++)
        fail(orphans[i], "  is pinned, but is not in cases.txt\n");
    if (writing && !orphans[0])
        g_assert_true(g_file_set_contents(released_path(name), rewritten->str, -1, NULL));
}

static void section_free(void *section)
{
    g_free(((Section *)section)->name);
    g_free(section);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_set_nonfatal_assertions(); /* so that one run tells of every difference */
    g_auto(GStrv) lines = released_list("cases.txt");
    for (char **line = lines; *line; line++) {
        if (is_case(*line))
            continue;
        Section *section = g_new(Section, 1);
        *section = (Section){g_strndup(*line + 1, strlen(*line) - 2), line + 1};
        g_autofree char *path = g_strconcat("/commands/", section->name, NULL);
        g_test_add_data_func_full(path, section, test_section, section_free);
    }
    return test_finish();
}

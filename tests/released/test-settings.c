/* The keys of settings.txt keep their types and defaults, and take all that they took. */
#include "config.h"
#include "released/inputs.h"
#include "support/check.h"

#include <gio/gio.h>

static GSettingsSchemaKey *find_key(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory(
        g_test_get_filename(G_TEST_BUILT, "..", "data", NULL), NULL, FALSE, &error);
    g_assert_no_error(error);
    g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(source, PV_APP_ID, FALSE);
    g_assert_cmpstr(g_settings_schema_get_id(schema), ==, "io.github.parseval.Parseval");
    g_assert_cmpstr(g_settings_schema_get_path(schema), ==, "/io/github/parseval/Parseval/");
    if (!g_settings_schema_has_key(schema, name))
        g_error("The key %s is gone", name);
    return g_settings_schema_get_key(schema, name);
}

static GVariant *parse(GSettingsSchemaKey *key, const char *text)
{
    g_autoptr(GError) error = NULL;
    GVariant *value =
        g_variant_parse(g_settings_schema_key_get_value_type(key), text, NULL, NULL, &error);
    g_assert_no_error(error);
    return value;
}

static void assert_takes(GSettingsSchemaKey *key, const char *limits)
{
    g_autoptr(GVariant) range = g_settings_schema_key_get_range(key);
    const char *kind = NULL;
    g_variant_get_child(range, 0, "&s", &kind);
    if (g_str_equal(limits, "any")) {
        g_assert_cmpstr(kind, ==, "type");
        return;
    }
    const bool numeric = strstr(limits, "..") != NULL;
    g_auto(GStrv) texts = g_strsplit(limits, numeric ? ".." : " ", -1);
    for (size_t i = 0; texts[i]; i++) {
        g_autoptr(GVariant) value =
            numeric ? parse(key, texts[i]) : g_variant_ref_sink(g_variant_new_string(texts[i]));
        if (!g_settings_schema_key_range_check(key, value))
            g_error("The key %s refuses %s", g_settings_schema_key_get_name(key), texts[i]);
    }
}

static void test_key(const void *row)
{
    g_auto(GStrv) cells = g_strsplit(row, " | ", 4);
    g_autoptr(GSettingsSchemaKey) key = find_key(cells[0]);
    g_autoptr(GVariant) actual = g_settings_schema_key_get_default_value(key);
    g_assert_cmpstr(g_variant_get_type_string(actual), ==, cells[1]);
    g_autoptr(GVariant) pinned = parse(key, cells[2]);
    g_assert_cmpvariant(actual, pinned);
    assert_takes(key, cells[3]);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_auto(GStrv) rows = released_list("settings.txt");
    for (char **row = rows; *row; row++) {
        g_autofree char *path = g_strdup_printf("/settings/%.*s", (int)strcspn(*row, " "), *row);
        g_test_add_data_func(path, *row, test_key);
    }
    return test_finish();
}

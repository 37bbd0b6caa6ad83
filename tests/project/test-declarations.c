/* The tables of parameters agree with themselves and with the settings schema, and every remark is
 * in the manual. */
#include "config.h"
#include "measurements/filter/parameters.h"
#include "measurements/recipe.h"
#include "support/check.h"
#include "support/process.h"

#include <gio/gio.h>

static GSettingsSchemaKey *find_key(const char *name)
{
    g_autoptr(GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory(
        g_test_get_filename(G_TEST_BUILT, "..", "data", NULL), NULL, FALSE, NULL);
    g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(source, PV_APP_ID, FALSE);
    if (!g_settings_schema_has_key(schema, name))
        g_error("The schema lacks the key %s", name);
    return g_settings_schema_get_key(schema, name);
}

static char *text_of(GVariant *value)
{
    return g_variant_is_of_type(value, G_VARIANT_TYPE_STRING) ? g_variant_dup_string(value, NULL)
                                                              : g_variant_print(value, FALSE);
}

/* What the parameter makes of a row's value. */
static char *spelled(const PvParameter *parameter, const char *held)
{
    g_autofree char *text =
        g_strconcat(parameter->row.prefix ? parameter->row.prefix : "", held, NULL);
    g_autoptr(GError) error = NULL;
    char *spelling = pv_parameter_spell(parameter, text, &error);
    if (error)
        g_error("%s refuses “%s”: %s", parameter->name, text, error->message);
    return spelling;
}

static void assert_key_takes(GSettingsSchemaKey *key, const char *text)
{
    const GVariantType *type = g_settings_schema_key_get_value_type(key);
    g_autoptr(GVariant) value = g_variant_type_equal(type, G_VARIANT_TYPE_STRING)
                                    ? g_variant_ref_sink(g_variant_new_string(text))
                                    : g_variant_parse(type, text, NULL, NULL, NULL);
    if (!value || !g_settings_schema_key_range_check(key, value))
        g_error("The key %s refuses “%s”", g_settings_schema_key_get_name(key), text);
}

/* A range's two ends, or all the choices. */
static void assert_limits_in_step(const PvParameter *parameter, GSettingsSchemaKey *key)
{
    g_autoptr(GVariant) description = g_settings_schema_key_get_range(key);
    g_autoptr(GVariant) limits = NULL;
    const char *kind = NULL;
    g_variant_get(description, "(&sv)", &kind, &limits);
    const PvRange range = pv_parameter_row_range(parameter);
    for (size_t i = 0; i < g_variant_n_children(limits); i++) {
        g_autoptr(GVariant) limit = g_variant_get_child_value(limits, i);
        g_autofree char *text = text_of(limit);
        g_free(spelled(parameter, text));
        if (g_str_equal(kind, "range") && range.least < range.most &&
            g_ascii_strtod(text, NULL) != (i == 0 ? range.least : range.most))
            g_error("The key %s ends at %s, unlike its parameter", parameter->row.key, text);
    }
}

static void assert_in_step(const PvParameter *parameter)
{
    g_autoptr(GSettingsSchemaKey) key = find_key(parameter->row.key);
    if (parameter->type == PV_PARAMETER_CHANNELS && parameter->apart)
        return; /* the list has two keys */
    g_autoptr(GVariant) initial = g_settings_schema_key_get_default_value(key);
    g_autofree char *stored = text_of(initial);
    g_autofree char *of_schema = spelled(parameter, stored);
    g_autofree char *of_table = spelled(parameter, pv_parameter_row_initial(parameter));
    if (!g_str_equal(of_schema, of_table))
        g_error("The key %s starts at %s, not %s", parameter->row.key, of_schema, of_table);

    assert_limits_in_step(parameter, key);
    g_auto(GStrv) offers =
        parameter->row.offers ? g_strsplit(parameter->row.offers, " ", -1) : NULL;
    for (const char *const *each = offers ? (const char *const *)offers : parameter->choices;
         each && *each; each++) {
        assert_key_takes(key, *each);
        g_free(spelled(parameter, *each));
    }
}

static void assert_sound(const PvParameter *parameter)
{
    if (parameter->initial) {
        g_autofree char *initial = pv_parameter_spell(parameter, parameter->initial, NULL);
        g_assert_cmpstr(initial, ==, parameter->initial);
    }
    if (parameter->row.key)
        assert_in_step(parameter);
    else if (parameter->row.title && pv_parameter_row_initial(parameter))
        g_free(spelled(parameter, pv_parameter_row_initial(parameter)));
}

static void test_parameters(void)
{
    const PvParameter *parameter;
    for (const PvMeasurement *const *each = pv_measurements; *each; each++) {
        g_autoptr(PvRecipe) recipe = pv_recipe_new(*each);
        for (size_t i = 0; (parameter = pv_values_parameter(recipe->values, i)); i++)
            assert_sound(parameter);
    }
    for (parameter = pv_filter_parameters; parameter->name; parameter++)
        assert_sound(parameter);
}

static char *sorted_matches(const char *pattern, const char *path)
{
    return run_for_output(ARGS("sh", "-c", "grep -rhoP \"$0\" \"$1\" | sort -u", pattern,
                               g_test_get_filename(G_TEST_DIST, "..", path, NULL)));
}

static void test_remarks_are_in_the_manual(void)
{
    g_autofree char *made = sorted_matches("\\.code = \"\\K[^\"]+", "src");
    g_autofree char *listed = sorted_matches("^\\| `\\K[^`]+", "docs/remarks.md");
    assert_contains(made, "dropped-frames\n");
    g_assert_cmpstr(listed, ==, made);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/declarations/parameters", test_parameters);
    g_test_add_func("/declarations/remarks-are-in-the-manual", test_remarks_are_in_the_manual);
    return test_finish();
}

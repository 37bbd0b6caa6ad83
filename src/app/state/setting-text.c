#include "app/state/setting-text.h"

#include "app/state/settings.h"
#include "base/number.h"

#include <math.h>

#define OTHERS_KEY "parameters"

const char *pv_setting_key(const PvMeasurement *measurement, const PvParameter *parameter)
{
    if (parameter->row.key || !parameter->row.title)
        return parameter->row.key;
    g_autofree char *key = g_strconcat(measurement->usage.name, ".", parameter->name, NULL);
    return g_intern_string(key);
}

/* NULL for a key of the schema. */
static const PvParameter *parameter_of(const char *key)
{
    for (const PvMeasurement *const *owner = pv_measurements; *owner && strchr(key, '.'); owner++)
        for (size_t i = 0; pv_measurement_parameter(*owner, i); i++)
            if (g_strcmp0(pv_setting_key(*owner, pv_measurement_parameter(*owner, i)), key) == 0)
                return pv_measurement_parameter(*owner, i);
    return NULL;
}

static char *text_of(GVariant *value)
{
    switch (g_variant_classify(value)) {
    case G_VARIANT_CLASS_STRING:
        return g_variant_dup_string(value, NULL);
    case G_VARIANT_CLASS_DOUBLE:
        return g_strdup(pv_number_exact(g_variant_get_double(value)).text);
    default:
        return g_variant_print(value, FALSE);
    }
}

char *pv_setting_text(const char *key)
{
    const PvParameter *parameter = parameter_of(key);
    g_autoptr(GVariant) value = g_settings_get_value(pv_settings(), parameter ? OTHERS_KEY : key);
    if (!parameter)
        return text_of(value);
    const char *text = pv_parameter_row_initial(parameter);
    g_variant_lookup(value, key, "&s", &text);
    return g_strdup(text ? text : "");
}

bool pv_setting_is(const char *key, const char *text)
{
    g_autofree char *held = pv_setting_text(key);
    return g_str_equal(held, text);
}

/* Those of other versions stay in it. */
static GVariant *with_entry(GVariant *others, const char *key, const char *text)
{
    GVariantBuilder entries;
    GVariantIter each;
    g_variant_builder_init(&entries, G_VARIANT_TYPE("a{ss}"));
    g_variant_iter_init(&each, others);
    for (const char *name, *held; g_variant_iter_next(&each, "{&s&s}", &name, &held);)
        if (!g_str_equal(name, key))
            g_variant_builder_add(&entries, "{ss}", name, held);
    g_variant_builder_add(&entries, "{ss}", key, text);
    return g_variant_builder_end(&entries);
}

void pv_setting_set_text(const char *key, const char *text)
{
    if (pv_setting_is(key, text))
        return;
    const bool in_schema = !parameter_of(key);
    g_autoptr(GVariant) old = g_settings_get_value(pv_settings(), in_schema ? key : OTHERS_KEY);
    if (!in_schema) {
        g_settings_set_value(pv_settings(), OTHERS_KEY, with_entry(old, key, text));
    } else if (g_variant_is_of_type(old, G_VARIANT_TYPE_STRING)) {
        g_settings_set_string(pv_settings(), key, text);
    } else {
        g_autoptr(GVariant) value =
            g_variant_parse(g_variant_get_type(old), text, NULL, NULL, NULL);
        if (value)
            g_settings_set_value(pv_settings(), key, value);
    }
}

PvRange pv_setting_range(const char *key)
{
    if (parameter_of(key))
        return pv_parameter_row_range(parameter_of(key));
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(pv_settings(), "settings-schema", &schema, NULL);
    g_autoptr(GSettingsSchemaKey) described = g_settings_schema_get_key(schema, key);
    g_autoptr(GVariant) description = g_settings_schema_key_get_range(described);
    g_autoptr(GVariant) range = NULL;
    g_variant_get(description, "(&sv)", NULL, &range);
    double ends[2];
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autoptr(GVariant) end = g_variant_get_child_value(range, i);
        g_autofree char *text = text_of(end);
        ends[i] = g_ascii_strtod(text, NULL);
    }
    return (PvRange){.least = ends[0], .most = ends[1]};
}

void pv_setting_follow(const char *key, GCallback handler, gpointer object)
{
    pv_settings_follow(parameter_of(key) ? OTHERS_KEY : key, handler, object);
}

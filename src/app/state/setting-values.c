#include "app/state/setting-values.h"

#include "app/state/setting-text.h"
#include "app/state/settings.h"
#include "measurements/options.h"
#include "measurements/pitch/pitch.h"
#include "measurements/spectrum/spectrum.h"

/* A stored text that the parameter refuses leaves it at its default. */
static PvRecipe *read_recipe(const PvMeasurement *measurement, PvSituation situation)
{
    PvRecipe *recipe = pv_recipe_new(measurement);
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_values_parameter(recipe->values, i)); i++) {
        const char *key = pv_setting_key(measurement, parameter);
        const char *prefix = parameter->row.prefix;
        g_autofree char *held = key ? pv_setting_text(key) : NULL;
        g_autofree char *text =
            held && held[0] ? g_strconcat(prefix ? prefix : "", held, NULL) : NULL;
        pv_values_set(recipe->values, parameter->name, text, NULL);
    }
    if (pv_values_find(recipe->values, "overlay"))
        pv_recipe_set_channels(recipe, pv_settings_channels());
    if (measurement->from_window)
        measurement->from_window(recipe->values, situation);
    return recipe;
}

static gboolean forget(GHashTable *recipes)
{
    g_hash_table_remove_all(recipes);
    return FALSE;
}

/* Views ask for them at each frame, so they are kept. "change-event" comes before any "changed". */
const PvRecipe *pv_settings_recipe(const PvMeasurement *measurement, PvSituation situation)
{
    static GHashTable *kept[PV_SITUATION_COUNT];
    if (!kept[situation]) {
        kept[situation] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)pv_recipe_free);
        g_signal_connect_swapped(pv_settings(), "change-event", G_CALLBACK(forget),
                                 kept[situation]);
    }
    PvRecipe *recipe = g_hash_table_lookup(kept[situation], measurement->usage.name);
    if (!recipe) {
        recipe = read_recipe(measurement, situation);
        g_hash_table_insert(kept[situation], g_strdup(measurement->usage.name), recipe);
    }
    return recipe;
}

PvRecipe *pv_settings_live_recipe(const PvMeasurement *measurement, PvSituation situation,
                                  const PvSession *session)
{
    PvRecipe *recipe = pv_recipe_copy(pv_settings_recipe(measurement, situation));
    GPtrArray *calibrations = pv_session_calibrations(session);
    recipe->calibrations = calibrations ? g_ptr_array_ref(calibrations) : NULL;
    if (pv_session_tape(session)) {
        const PvInput input = pv_input_of_tape(pv_session_tape(session));
        pv_recipe_set_input(recipe, &input);
    }
    return recipe;
}

PvSpectrumStyle pv_settings_spectrum_style(void)
{
    return pv_values_spectrum_style(
        pv_settings_recipe(&pv_measurement_spectrum, PV_OF_SPAN)->values);
}

PvTuning pv_settings_tuning(void)
{
    return pv_values_tuning(pv_settings_recipe(&pv_measurement_pitch, PV_OF_SPAN)->values);
}

PvWelchSettings pv_settings_welch(bool live)
{
    PvWelchSettings welch = pv_values_welch(
        pv_settings_recipe(&pv_measurement_spectrum, live ? PV_OF_LIVE_SOUND : PV_OF_SPAN)->values);
    welch.shape = true;
    welch.peak_hold = true;
    return welch;
}

#include "measurements/options.h"

#include "base/error.h"

char *pv_spell_window(const char *text, GError **error)
{
    PvWindow window;
    return pv_window_parse(text, &window, error) ? pv_window_name(window) : NULL;
}

char *pv_spell_averaging(const char *text, GError **error)
{
    PvAveraging averaging;
    return pv_averaging_parse(text, &averaging, error) ? pv_averaging_name(averaging) : NULL;
}

char *pv_spell_smoothing(const char *text, GError **error)
{
    PvSmoothing smoothing;
    return pv_smoothing_parse(text, &smoothing, error) ? pv_smoothing_name(smoothing) : NULL;
}

char *pv_spell_fraction(const char *text, GError **error)
{
    guint64 value = 0;
    if (g_ascii_string_to_unsigned(g_str_has_prefix(text, "1/") ? text + 2 : text, 10, 1,
                                   PV_FRACTION_MAX, &value, NULL))
        return g_strdup_printf("%u", (unsigned)value);
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                _("--%s must be a whole number from %.0f to %.0f, not “%s”"), "fraction", 1.0,
                (double)PV_FRACTION_MAX, text);
    return NULL;
}

char *pv_label_fraction(const char *value)
{
    const unsigned fraction = (unsigned)g_ascii_strtoull(value, NULL, 10);
    return fraction == 1 ? g_strdup(_("1 octave")) : g_strdup_printf(_("1/%u octave"), fraction);
}

PvAveraging pv_values_averaging(const PvValues *values)
{
    PvAveraging averaging = {.mode = PV_AVERAGE_ALL};
    if (pv_values_given(values, "average"))
        pv_averaging_parse(pv_values_text(values, "average"), &averaging, NULL);
    return averaging;
}

PvSmoothing pv_values_smoothing(const PvValues *values)
{
    PvSmoothing smoothing = {.kind = PV_SMOOTHING_NONE};
    if (pv_values_find(values, "smooth"))
        pv_smoothing_parse(pv_values_text(values, "smooth"), &smoothing, NULL);
    return smoothing;
}

PvWelchSettings pv_values_welch(const PvValues *values)
{
    PvWelchSettings settings = pv_welch_settings_default();
    settings.size = (size_t)pv_values_number(values, "size");
    settings.automatic_overlap = pv_values_is(values, "overlap", "auto");
    settings.overlap_percent = pv_values_number_or(values, "overlap", settings.overlap_percent);
    settings.averaging = pv_values_averaging(values);
    pv_window_parse(pv_values_text(values, "window"), &settings.window, NULL);
    return settings;
}

void pv_values_put_averaging(PvValues *values, PvAveraging averaging)
{
    g_autofree char *name = pv_averaging_name(averaging);
    pv_values_put(values, "average", name);
}

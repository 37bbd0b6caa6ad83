#include "engine/parameter.h"

#include "audio/stream.h"
#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* Limits beyond these only keep out nonsense, and are not worth a place in the help. */
#define SMALLEST_TOLD 1e-3
#define LARGEST_TOLD 1e7

static const struct {
    const char *value_name;
    const char *suffix;
} units[] = {
    [PV_IN_NO_UNIT] = {N_("N"), ""},
    [PV_IN_HERTZ] = {N_("HZ"), "_hz"},
    [PV_IN_SECONDS] = {N_("SECONDS"), "_s"},
    [PV_IN_DECIBELS] = {N_("DB"), "_db"},
    [PV_IN_SAMPLES] = {N_("SAMPLES"), "_samples"},
};

static bool parse_within(const char *text, PvRange range, double *value)
{
    return pv_number_parse(text, value) && *value >= range.least && *value <= range.most;
}

static char *spell_number(const PvParameter *parameter, const char *text, GError **error)
{
    const PvRange range = parameter->range;
    double value = 0;
    if (parse_within(text, range, &value))
        return g_strdup(pv_number_exact(value).text);
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("--%s must be a number from %s to %s, not “%s”"),
                parameter->name, pv_number_exact(range.least).text,
                pv_number_exact(range.most).text, text);
    return NULL;
}

static char *spell_integer(const char *name, PvRange range, const char *text, GError **error)
{
    double value = 0;
    if (parse_within(text, range, &value) && value == floor(value))
        return g_strdup_printf("%.0f", value);
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                _("--%s must be a whole number from %.0f to %.0f, not “%s”"), name, range.least,
                range.most, text);
    return NULL;
}

static char *spell_range(const PvParameter *parameter, const char *text, GError **error)
{
    const PvRange limits = parameter->range;
    g_auto(GStrv) ends = g_strsplit(text, ":", -1);
    PvRange value;
    if (g_strv_length(ends) == 2 && parse_within(ends[0], limits, &value.least) &&
        parse_within(ends[1], limits, &value.most) && value.least < value.most)
        return g_strconcat(pv_number_exact(value.least).text, ":", pv_number_exact(value.most).text,
                           NULL);
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                _("--%s must be LOW:HIGH, rising, and between %s and %s, not “%s”"),
                parameter->name, pv_number_exact(limits.least).text,
                pv_number_exact(limits.most).text, text);
    return NULL;
}

static char *join_choices(const PvParameter *parameter, const char *separator)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; parameter->choices[i]; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "", parameter->choices[i]);
    return g_string_free(text, FALSE);
}

static char *spell_choice(const PvParameter *parameter, const char *text, GError **error)
{
    for (size_t i = 0; parameter->choices[i]; i++)
        if (g_ascii_strcasecmp(text, parameter->choices[i]) == 0)
            return g_strdup(parameter->choices[i]);
    g_autofree char *known = join_choices(parameter, ", ");
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("--%s must be one of %s, not “%s”"),
                parameter->name, known, text);
    return NULL;
}

static char *spell_channel(const char *name, const char *text, GError **error)
{
    return spell_integer(name, (PvRange){1, PV_CHANNELS_MAX}, text, error);
}

static char *spell_channels(const char *name, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    g_autoptr(GPtrArray) numbers = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (size_t i = 0; i == 0 || (parts[0] && parts[i]); i++) {
        g_autofree char *number = spell_channel(name, parts[i] ? parts[i] : "", error);
        if (!number)
            return NULL;
        if (g_ptr_array_find_with_equal_func(numbers, number, g_str_equal, NULL)) {
            g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("--%s names channel %s twice"), name,
                        number);
            return NULL;
        }
        g_ptr_array_add(numbers, g_steal_pointer(&number));
    }
    return g_strjoinv(",", (char **)numbers->pdata);
}

char *pv_parameter_spell(const PvParameter *parameter, const char *text, GError **error)
{
    if (g_strcmp0(text, parameter->word) == 0)
        return g_strdup(text);
    if (parameter->spell)
        return parameter->spell(text, error);

    switch (parameter->type) {
    case PV_PARAMETER_FLAG:
        return g_strdup(g_str_equal(text, "true") ? "true" : "false");
    case PV_PARAMETER_NUMBER:
        return spell_number(parameter, text, error);
    case PV_PARAMETER_INTEGER:
        return spell_integer(parameter->name, parameter->range, text, error);
    case PV_PARAMETER_RANGE:
        return spell_range(parameter, text, error);
    case PV_PARAMETER_CHOICE:
        return spell_choice(parameter, text, error);
    case PV_PARAMETER_CHANNEL:
        return spell_channel(parameter->name, text, error);
    case PV_PARAMETER_CHANNELS:
        return spell_channels(parameter->name, text, error);
    default:
        return g_strdup(text);
    }
}

static bool has_range_to_tell(const PvParameter *parameter)
{
    const PvRange range = parameter->range;
    return (parameter->type == PV_PARAMETER_NUMBER || parameter->type == PV_PARAMETER_INTEGER) &&
           range.most < LARGEST_TOLD && (range.least == 0 || fabs(range.least) >= SMALLEST_TOLD);
}

char *pv_parameter_help(const PvParameter *parameter)
{
    GString *help = g_string_new(_(parameter->help));
    if (parameter->choices && parameter->value_name) {
        g_autofree char *choices = join_choices(parameter, ", ");
        g_string_append_printf(help, ": %s", choices);
    }
    if (has_range_to_tell(parameter))
        g_string_append_printf(help, " [%s…%s]", pv_number_exact(parameter->range.least).text,
                               pv_number_exact(parameter->range.most).text);
    if (parameter->initial)
        g_string_append_printf(g_string_append_c(help, ' '), _("(default: %s)"),
                               parameter->initial);
    return g_string_free(help, FALSE);
}

char *pv_parameter_value_name(const PvParameter *parameter)
{
    if (parameter->choices && !parameter->value_name)
        return join_choices(parameter, "|");
    const char *name = parameter->value_name                   ? _(parameter->value_name)
                       : parameter->type == PV_PARAMETER_RANGE ? _("LOW:HIGH")
                       : parameter->type == PV_PARAMETER_FILE  ? _("FILE")
                       : parameter->type == PV_PARAMETER_TEXT  ? _("NAME")
                       : parameter->type == PV_PARAMETER_CHANNELS
                           ? "N,…"
                           : _(units[parameter->unit].value_name);
    return g_strjoin("|", name, parameter->word, NULL);
}

char *pv_parameter_meta_name(const PvParameter *parameter)
{
    return parameter->meta
               ? g_strdup(parameter->meta)
               : g_strdelimit(g_strconcat(parameter->name, units[parameter->unit].suffix, NULL),
                              "-", '_');
}

const char *pv_parameter_initial(const PvParameter *parameter)
{
    return parameter->type == PV_PARAMETER_FLAG ? "false" : parameter->initial;
}

const char *pv_parameter_row_initial(const PvParameter *parameter)
{
    return parameter->row.initial ? parameter->row.initial : pv_parameter_initial(parameter);
}

PvRange pv_parameter_row_range(const PvParameter *parameter)
{
    const PvRange own = parameter->row.range;
    return own.least < own.most ? own : parameter->range;
}

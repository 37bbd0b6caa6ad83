#include "cli/options.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MOST_OPTIONS 40

struct PvOptions {
    size_t count;
    struct {
        const char *name;
        char *text;
        gboolean flag;
    } values[MOST_OPTIONS];
    GStrv operands;
};

static GOptionContext *new_context(const PvCommand *command, const PvOption *const *lists,
                                   PvOptions *options)
{
    /* Values are taken as file names, since those pass through without conversion. */
    GOptionEntry entries[MOST_OPTIONS + 2] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->operands, NULL, NULL}};
    for (size_t i = 0; lists[i]; i++) {
        for (const PvOption *option = lists[i]; option->name; option++) {
            const size_t at = options->count++;
            g_assert(at < MOST_OPTIONS);
            options->values[at].name = option->name;
            entries[at + 1] = (GOptionEntry){
                .long_name = option->name,
                .short_name = option->short_name,
                .arg = option->value_name ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_NONE,
                .arg_data = option->value_name ? (gpointer)&options->values[at].text
                                               : (gpointer)&options->values[at].flag,
                .description = option->help,
                .arg_description = option->value_name,
            };
        }
    }

    g_autofree char *example =
        g_strdup_printf("%s\n  parseval-cli %s\n", _("Example:"), command->example);
    GOptionContext *context = g_option_context_new(command->operands ? _(command->operands) : NULL);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_description(context, example);
    g_option_context_add_main_entries(context, entries, textdomain(NULL));
    return context;
}

PvOptions *pv_options_parse(const PvCommand *command, char **arguments,
                            const PvOption *const *lists, size_t most_operands, GError **error)
{
    g_autofree char *program = g_strconcat("parseval-cli ", command->name, NULL);
    g_set_prgname(program);

    g_autoptr(PvOptions) options = g_new0(PvOptions, 1);
    g_autoptr(GOptionContext) context = new_context(command, lists, options);
    g_auto(GStrv) copy = g_strdupv(arguments);
    if (!g_option_context_parse_strv(context, &copy, error))
        return NULL;

    if (pv_options_operand(options, most_operands)) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("“%s” is one argument too many for %s"),
                    pv_options_operand(options, most_operands), command->name);
        return NULL;
    }
    return g_steal_pointer(&options);
}

void pv_options_free(PvOptions *options)
{
    for (size_t i = 0; i < options->count; i++)
        g_free(options->values[i].text);
    g_strfreev(options->operands);
    g_free(options);
}

const char *pv_options_operand(const PvOptions *options, size_t index)
{
    const bool given = options->operands && index < g_strv_length(options->operands);
    return given ? options->operands[index] : NULL;
}

const char *pv_options_text(const PvOptions *options, const char *name)
{
    for (size_t i = 0; i < options->count; i++)
        if (g_str_equal(options->values[i].name, name))
            return options->values[i].text;
    return NULL;
}

bool pv_options_flag(const PvOptions *options, const char *name)
{
    for (size_t i = 0; i < options->count; i++)
        if (g_str_equal(options->values[i].name, name))
            return options->values[i].flag;
    return false;
}

bool pv_options_is_auto(const PvOptions *options, const char *name)
{
    return g_strcmp0(pv_options_text(options, name), "auto") == 0;
}

static bool parse_within(const char *text, PvRange range, double *value)
{
    return pv_number_parse(text, value) && *value >= range.least && *value <= range.most;
}

bool pv_options_number(const PvOptions *options, const char *name, PvRange range, double *value,
                       GError **error)
{
    const char *text = pv_options_text(options, name);
    if (!text || parse_within(text, range, value))
        return true;
    return pv_fail(error, PV_ERROR_USAGE, _("--%s must be a number from %s to %s, not “%s”"), name,
                   pv_number_exact(range.least).text, pv_number_exact(range.most).text, text);
}

bool pv_options_count(const PvOptions *options, const char *name, PvRange range, size_t *value,
                      GError **error)
{
    const char *text = pv_options_text(options, name);
    double number = 0;
    if (!text)
        return true;
    if (!parse_within(text, range, &number) || number != floor(number))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--%s must be a whole number from %.0f to %.0f, not “%s”"), name,
                       range.least, range.most, text);
    *value = (size_t)number;
    return true;
}

bool pv_options_range(const PvOptions *options, const char *name, PvRange limits, PvRange *value,
                      GError **error)
{
    const char *text = pv_options_text(options, name);
    if (!text)
        return true;

    g_auto(GStrv) ends = g_strsplit(text, ":", -1);
    if (g_strv_length(ends) == 2 && parse_within(ends[0], limits, &value->least) &&
        parse_within(ends[1], limits, &value->most) && value->least < value->most)
        return true;
    return pv_fail(error, PV_ERROR_USAGE,
                   _("--%s must be LOW:HIGH, rising, and between %s and %s, not “%s”"), name,
                   pv_number_exact(limits.least).text, pv_number_exact(limits.most).text, text);
}

bool pv_options_choice(const PvOptions *options, const char *name, const char *const *choices,
                       unsigned *value, GError **error)
{
    const char *text = pv_options_text(options, name);
    if (!text)
        return true;

    g_autoptr(GString) known = g_string_new(NULL);
    for (unsigned i = 0; choices[i]; i++) {
        if (g_ascii_strcasecmp(text, choices[i]) == 0) {
            *value = i;
            return true;
        }
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", choices[i]);
    }
    return pv_fail(error, PV_ERROR_USAGE, _("--%s must be one of %s, not “%s”"), name, known->str,
                   text);
}

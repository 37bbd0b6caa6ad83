#include "cli/arguments.h"

#include "base/error.h"

#include <glib/gi18n.h>

typedef struct {
    PvValues *values;
    const PvParameter *parameter;
    char *help;
    char *value_name;
    char *text;
    gboolean flag;
} Option;

static void clear_option(Option *option)
{
    g_free(option->help);
    g_free(option->value_name);
    g_free(option->text);
}

static void add_options(GArray *options, PvValues *values)
{
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_values_parameter(values, i)); i++) {
        if (!parameter->help)
            continue;
        const bool flag = parameter->type == PV_PARAMETER_FLAG;
        const Option option = {.values = values,
                               .parameter = parameter,
                               .help = pv_parameter_help(parameter),
                               .value_name = flag ? NULL : pv_parameter_value_name(parameter)};
        g_array_append_val(options, option);
    }
}

static GOptionContext *new_context(PvArguments *arguments, GArray *options)
{
    /* Values are taken as file names, since those pass through without conversion. */
    g_autofree GOptionEntry *entries = g_new0(GOptionEntry, options->len + 2);
    entries[0] = (GOptionEntry){.long_name = G_OPTION_REMAINING,
                                .arg = G_OPTION_ARG_FILENAME_ARRAY,
                                .arg_data = &arguments->operands};
    for (guint i = 0; i < options->len; i++) {
        Option *option = &g_array_index(options, Option, i);
        entries[i + 1] = (GOptionEntry){
            .long_name = option->parameter->name,
            .short_name = option->parameter->short_name,
            .arg = option->value_name ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_NONE,
            .arg_data = option->value_name ? (gpointer)&option->text : (gpointer)&option->flag,
            .description = option->help,
            .arg_description = option->value_name,
        };
    }

    const PvUsage *usage = arguments->usage;
    g_autofree char *example =
        g_strdup_printf("%s\n  parseval-cli %s\n", _("Example:"), usage->example);
    GOptionContext *context = g_option_context_new(usage->operands ? _(usage->operands) : NULL);
    g_option_context_set_summary(context, _(usage->summary));
    g_option_context_set_description(context, example);
    g_option_context_add_main_entries(context, entries, NULL);
    return context;
}

bool pv_arguments_check_count(const PvArguments *arguments, size_t most_operands, GError **error)
{
    return g_strv_length(arguments->operands) <= most_operands ||
           pv_fail(error, PV_ERROR_USAGE, _("“%s” is one argument too many for %s"),
                   arguments->operands[most_operands], arguments->usage->name);
}

bool pv_arguments_parse(PvArguments *arguments, char **words, size_t most_operands, GError **error)
{
    g_autofree char *program = g_strconcat("parseval-cli ", arguments->usage->name, NULL);
    g_set_prgname(program);

    g_autoptr(GArray) options = g_array_new(FALSE, FALSE, sizeof(Option));
    g_array_set_clear_func(options, (GDestroyNotify)clear_option);
    add_options(options, arguments->values);
    add_options(options, arguments->output);
    g_autoptr(GOptionContext) context = new_context(arguments, options);
    g_auto(GStrv) copy = g_strdupv(words);
    if (!g_option_context_parse_strv(context, &copy, error))
        return false;

    if (!arguments->operands)
        arguments->operands = g_new0(char *, 1);
    if (!pv_arguments_check_count(arguments, most_operands, error))
        return false;
    for (guint i = 0; i < options->len; i++) {
        const Option *option = &g_array_index(options, Option, i);
        if (!pv_values_set(option->values, option->parameter->name,
                           option->flag ? "true" : option->text, error))
            return false;
    }
    return true;
}

void pv_arguments_clear(PvArguments *arguments)
{
    pv_values_free(arguments->values);
    pv_values_free(arguments->output);
    g_strfreev(arguments->operands);
}

PvFilePair pv_arguments_pair(const PvArguments *arguments)
{
    const char *first = arguments->operands[0];
    const char *second = first ? arguments->operands[1] : NULL;
    const bool named =
        pv_values_given(arguments->values, "device") || pv_values_given(arguments->values, "demo");
    return named && !second ? (PvFilePair){.second = first}
                            : (PvFilePair){.first = first, .second = second};
}

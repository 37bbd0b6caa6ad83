#include "cli/output.h"

#include "base/error.h"
#include "cli/terminal.h"
#include "formats/aligned.h"
#include "formats/csv.h"
#include "formats/json.h"
#include "formats/output-file.h"
#include "measurements/recipe.h"
#include "measurements/repeat.h"

#include <errno.h>
#include <unistd.h>

const char *const pv_table_formats[] = {[PV_EXPORT_CSV] = "csv", [PV_EXPORT_JSON] = "json", NULL};

const PvParameter pv_table_output_parameters[] = {
    {PV_FORMAT_OPTION},
    {PV_OUTPUT_OPTION, .help = N_("Write to a .csv or .json file")},
    {0},
};

const PvParameter pv_plot_output_parameters[] = {
    {PV_FORMAT_OPTION},
    {PV_OUTPUT_OPTION, .help = N_("Write to a .csv or .json file, or plot to .png, .svg or .pdf")},
    {0},
};

bool pv_output_path_check(const PvArguments *arguments, const char *path, GError **error)
{
    if (arguments->repeated_path && !pv_output_check_apart(path, arguments->repeated_path, error))
        return false;
    for (size_t i = 0; arguments->operands[i]; i++)
        if (!pv_output_check_apart(path, arguments->operands[i], error))
            return false;
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_values_parameter(arguments->values, i)); i++) {
        const char *file = pv_values_text(arguments->values, parameter->name);
        if (parameter->type == PV_PARAMETER_FILE && file &&
            !pv_output_check_apart(path, file, error))
            return false;
    }
    return pv_output_check(path, error);
}

bool pv_output_to(const PvArguments *arguments, const char *path, PvOutputKind kind,
                  PvOutput *output, GError **error)
{
    const bool json = pv_values_is(arguments->output, "format", "json");
    *output = (PvOutput){.path = path,
                         .format = json ? PV_EXPORT_JSON : PV_EXPORT_CSV,
                         .aligned = !pv_values_given(arguments->output, "format") &&
                                    isatty(STDOUT_FILENO)};
    if (!path)
        return true;

    if (!pv_export_format_for_path(path, &output->format, error))
        return false;
    if (kind == PV_OUTPUT_TABLE && pv_export_is_picture(output->format))
        return pv_fail(error, PV_ERROR_USAGE,
                       pv_values_flag(arguments->output, "summary")
                           ? _("--summary has no plot, so “%s” must end in .csv or .json")
                           : _("This command has no plot, so “%s” must end in .csv or .json"),
                       path);
    return pv_output_path_check(arguments, path, error);
}

bool pv_output_read(const PvArguments *arguments, PvOutputKind kind, PvOutput *output,
                    GError **error)
{
    return pv_output_to(arguments, pv_values_text(arguments->output, "output"), kind, output,
                        error);
}

bool pv_output_write(const PvOutput *output, const PvTable *table, GError **error)
{
    if (output->path)
        return pv_export_table(table, output->path, output->format, error);

    pv_terminal_end_progress();
    if (output->aligned)
        pv_aligned_write(table, stdout);
    else if (output->format == PV_EXPORT_JSON)
        pv_json_write(table, stdout);
    else
        pv_csv_write(table, stdout);

    if (fflush(stdout) != 0 || ferror(stdout))
        return pv_output_fail(_("standard output"), g_strerror(errno), error);
    return true;
}

bool pv_output_write_with_recipe(const PvOutput *output, PvTable *table,
                                 const PvArguments *arguments, GError **error)
{
    g_autofree char *recipe = pv_recipe_text(
        arguments->usage->name, (const char *const *)arguments->operands, arguments->values);
    pv_fields_add_text(&table->meta, "recipe", recipe);
    return pv_output_write(output, table, error);
}

void pv_output_compare(const PvArguments *arguments, const GPtrArray *tables)
{
    g_auto(PvRemarks) verdict = {0};
    if (arguments->earlier)
        pv_repeat_compare(arguments->earlier, tables, &verdict);
    pv_terminal_remarks(&verdict);
}

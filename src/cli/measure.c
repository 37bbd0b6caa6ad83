#include "cli/measure.h"

#include "cli/batch.h"
#include "cli/terminal.h"
#include "measurements/run.h"

#include <glib/gstdio.h>

const PvParameter pv_measure_output_parameters[] = {
    {.name = "summary", .help = N_("Give one row for each input and channel, with its summary")},
    {PV_FORMAT_OPTION},
    {PV_OUTPUT_OPTION,
     .help = N_("A .csv or .json table, or a .png, .svg or .pdf plot. For one file for each input, "
                "give a folder, or a name with {}")},
    {0},
};

PvArguments pv_measure_arguments(const PvMeasurement *measurement)
{
    g_autoptr(PvRecipe) recipe = pv_recipe_new(measurement);
    const PvArguments arguments = {.usage = &measurement->usage,
                                   .values = pv_values_copy(recipe->values),
                                   .output = pv_values_new()};
    pv_values_declare(arguments.output, pv_measure_output_parameters);
    if (measurement->sound)
        pv_values_declare_one(arguments.output, &measurement->sound->option);
    return arguments;
}

/* A file that exists must outlast a run that fails, so the log then goes beside it. */
static char *log_path(const char *path)
{
    char *chosen = g_strdup(path);
    for (unsigned attempt = 1; path && g_file_test(chosen, G_FILE_TEST_IS_REGULAR); attempt++) {
        g_free(chosen);
        chosen = g_strdup_printf("%.*s.partial-%u.csv", (int)(strlen(path) - strlen(".csv")), path,
                                 attempt);
    }
    return chosen;
}

/* What cannot be read again is written as it comes. */
static bool is_logged(const PvRecipe *recipe, const PvInput *input, const PvOutput *output)
{
    const PvLogging *logging = &recipe->measurement->logging;
    const bool to_pipe = output->path && g_file_test(output->path, G_FILE_TEST_EXISTS) &&
                         !g_file_test(output->path, G_FILE_TEST_IS_REGULAR);
    return logging->run && output->format == PV_EXPORT_CSV && !to_pipe &&
           !pv_input_is_rereadable(input) &&
           !(logging->unless.name &&
             pv_values_is(recipe->values, logging->unless.name, logging->unless.value));
}

/* Once all is known, a log in a file gives way to the usual table, with its summary at the top. */
static bool run_log(const PvRecipe *recipe, const PvOutput *output, PvJob *job, GError **error)
{
    static const PvRemarkKind partial = {.code = "partial-log"};
    g_autofree char *path = log_path(output->path);
    g_autoptr(PvRowLog) file = pv_row_log_new(path);
    g_autoptr(PvResult) result = pv_log_run(
        (PvLog){.recipe = recipe, .file = file, .keeps_rows = path != NULL, .job = job}, error);
    if (!result && path && g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_autofree char *title = g_filename_display_name(path);
        g_auto(PvRemarks) remarks = {0};
        pv_remarks_add(&remarks, &partial, _("The rows so far are in “%s”."), title);
        pv_terminal_remarks(&remarks);
    }
    if (result)
        pv_terminal_remarks(&result->remarks);
    if (!result || !path)
        return result != NULL;

    g_autoptr(PvTable) table = pv_recipe_table(recipe, result);
    if (!pv_output_write(output, table, error))
        return false;
    if (!g_str_equal(path, output->path))
        g_unlink(path);
    return true;
}

bool pv_measure(const PvMeasurement *measurement, const PvArguments *arguments, GError **error)
{
    g_autoptr(PvRecipe) recipe = pv_recipe_new(measurement);
    const PvFilePair pair = pv_arguments_pair(arguments);
    pv_values_adopt(recipe->values, arguments->values);
    recipe->file = g_strdup(measurement->second_operand ? pair.first : arguments->operands[0]);
    if (measurement->second_operand && pair.second)
        pv_values_put(recipe->values, measurement->second_operand, pair.second);

    g_auto(PvRemarks) remarks = {0};
    PvInput input = {.kind = PV_SOURCE_FILE, .name = recipe->file};
    if (!pv_recipe_check(recipe, &remarks, error) ||
        (measurement->analyzer && !pv_recipe_input(recipe, &input, error)))
        return false;
    pv_terminal_remarks(&remarks);

    const char *const only[] = {input.name ? input.name : "", NULL};
    const bool several = !measurement->second_operand && pair.second;
    g_auto(PvDestinations) destinations = {0};
    const PvBatch batch = {
        .recipe = recipe,
        .inputs = several ? (const char *const *)arguments->operands : only,
        .arguments = arguments,
        .destinations = &destinations,
        /* A file cut short by Ctrl+C would pass for the whole, so there the signal ends it all. */
        .job = input.kind == PV_SOURCE_DEVICE ? pv_terminal_interruptible_job() : pv_terminal_job(),
    };
    if (!pv_destinations_plan(&destinations, measurement, arguments, batch.inputs, error))
        return false;

    const PvOutput *output = &g_array_index(destinations.each, PvDestination, 0).output;
    return pv_batch_is_single(&batch) && !arguments->earlier && is_logged(recipe, &input, output)
               ? run_log(recipe, output, batch.job, error)
               : pv_batch_run(&batch, error);
}

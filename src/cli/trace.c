#include "base/error.h"
#include "cli/command.h"
#include "cli/output.h"
#include "formats/trace-file.h"
#include "plot/page-plot.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

#define MOST_FILES 64

static const PvParameter parameters[] = {
    {.name = "subtract",
     .type = PV_PARAMETER_FILE,
     .help = N_("Subtract the first trace of this file from each")},
    {.name = "name",
     .type = PV_PARAMETER_TEXT,
     .value_name = N_("TEXT"),
     .help = N_("Rename the one trace")},
    {0},
};

static const PvParameter output_parameters[] = {
    {PV_FORMAT_OPTION},
    {PV_OUTPUT_OPTION, .help = N_("Write .pvtraces; .txt or .frd as for REW; .csv or .json; or a "
                                  "plot as .png, .svg or .pdf")},
    {0},
};

static GPtrArray *read_all(char **paths, GError **error)
{
    g_autoptr(GPtrArray) traces = pv_response_array_new();
    for (size_t i = 0; paths[i]; i++) {
        GPtrArray *more = pv_traces_read(paths[i], error);
        if (!more)
            return NULL;
        g_ptr_array_extend_and_steal(traces, more);
    }
    if (traces->len > 0)
        return g_steal_pointer(&traces);
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("Give a file that holds a trace"));
    return NULL;
}

static void replace(GPtrArray *traces, guint index, PvResponse *trace)
{
    pv_response_unref(traces->pdata[index]);
    traces->pdata[index] = trace;
}

static bool subtract(GPtrArray *traces, const char *path, GError **error)
{
    g_autoptr(GPtrArray) others = pv_traces_read(path, error);
    if (others && others->len == 0)
        return pv_fail(error, PV_ERROR_USAGE, _("Give a file that holds a trace"));
    for (guint i = 0; others && i < traces->len; i++) {
        PvResponse *difference = pv_response_subtract(traces->pdata[i], others->pdata[0], error);
        if (!difference)
            return false;
        replace(traces, i, difference);
    }
    return others != NULL;
}

static bool run(const PvArguments *arguments, GError **error)
{
    const char *path = pv_values_text(arguments->output, "output");
    const char *other = pv_values_text(arguments->values, "subtract");
    const char *name = pv_values_text(arguments->values, "name");
    const bool as_traces = path && pv_traces_can_write(path);
    PvOutput output = {0};
    if (!(as_traces ? pv_output_path_check(arguments, path, error)
                    : pv_output_read(arguments, PV_OUTPUT_TABLE_OR_PLOT, &output, error)))
        return false;

    g_autoptr(GPtrArray) traces = read_all(arguments->operands, error);
    if (!traces || (other && !subtract(traces, other, error)))
        return false;
    if (name && traces->len > 1)
        return pv_fail(error, PV_ERROR_USAGE, _("--name is for a single trace"));
    if (name)
        replace(traces, 0, pv_response_renamed(traces->pdata[0], name, NULL));

    g_autoptr(PvTable) table = pv_traces_table(traces);
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    g_ptr_array_add(tables, table);
    pv_output_compare(arguments, tables);
    if (as_traces)
        return pv_traces_write(traces, path, error);
    g_autoptr(PvPage) page = pv_traces_page(traces);
    return pv_export_is_picture(output.format)
               ? pv_page_save(page, NULL, path, output.format, error)
               : pv_output_write_with_recipe(&output, table, arguments, error);
}

const PvCommand pv_command_trace = {
    .usage = {.name = "trace",
              .operands = N_("FILE…"),
              .summary = N_("Overlay, subtract and convert stored traces"),
              .example = "trace after.csv --subtract before.frd -o change.txt"},
    .most_operands = MOST_FILES,
    .parameters = {parameters},
    .output = output_parameters,
    .repeatable = true,
    .run = run,
};

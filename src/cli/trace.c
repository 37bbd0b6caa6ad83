#include "base/error.h"
#include "cli/output.h"
#include "formats/output-file.h"
#include "formats/trace-file.h"
#include "plot/page-plot.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

#define MOST_FILES 64

static const PvOption own_options[] = {
    {"subtract", N_("FILE"), N_("Subtract the first trace of this file from each"), 0},
    {"name", N_("TEXT"), N_("Rename the one trace"), 0},
    {"format", "csv|json",
     N_("For standard output (default: a table on a terminal, otherwise CSV)"), 0},
    {"output", N_("FILE"),
     N_("Write .pvtraces; .txt or .frd as for REW; .csv or .json; or a plot as .png, .svg or .pdf"),
     'o'},
    {0},
};

static GPtrArray *read_all(const PvOptions *options, GError **error)
{
    g_autoptr(GPtrArray) traces = pv_response_array_new();
    for (size_t i = 0; pv_options_operand(options, i); i++) {
        GPtrArray *more = pv_traces_read(pv_options_operand(options, i), error);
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

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options = pv_options_parse(
        command, arguments, (const PvOption *const[]){own_options, NULL}, MOST_FILES, error);
    if (!options)
        return false;
    const char *path = pv_options_text(options, "output");
    const char *other = pv_options_text(options, "subtract");
    const char *name = pv_options_text(options, "name");
    const bool as_traces = path && pv_traces_can_write(path);
    PvOutput output = {0};
    if (!(as_traces ? pv_output_path_check(options, path, error)
                    : pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &output, error)) ||
        (path && other && !pv_output_check_apart(path, other, error)))
        return false;

    g_autoptr(GPtrArray) traces = read_all(options, error);
    if (!traces || (other && !subtract(traces, other, error)))
        return false;
    if (name && traces->len > 1)
        return pv_fail(error, PV_ERROR_USAGE, _("--name is for a single trace"));
    if (name)
        replace(traces, 0, pv_response_renamed(traces->pdata[0], name, NULL));

    if (as_traces)
        return pv_traces_write(traces, path, error);
    g_autoptr(PvPage) page = pv_traces_page(traces);
    g_autoptr(PvTable) table = pv_traces_table(traces);
    return pv_export_is_picture(output.format)
               ? pv_page_save(page, NULL, path, output.format, error)
               : pv_output_write(&output, table, error);
}

const PvCommand pv_command_trace = {
    "trace",
    N_("FILE…"),
    N_("Overlay, subtract and convert stored traces"),
    "trace after.csv --subtract before.frd -o change.txt",
    run,
};

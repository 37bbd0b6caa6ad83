#include "base/error.h"
#include "cli/command.h"
#include "cli/output.h"
#include "formats/response-file.h"
#include "plot/page-plot.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

static bool run(const PvArguments *arguments, GError **error)
{
    PvOutput output;
    if (!pv_output_read(arguments, PV_OUTPUT_TABLE_OR_PLOT, &output, error))
        return false;
    const char *path = arguments->operands[0];
    if (!path)
        return pv_fail(error, PV_ERROR_USAGE, _("Give the microphone’s calibration file"));
    g_autoptr(PvResponse) response = pv_response_read(path, error);
    if (!response)
        return false;

    if (pv_export_is_picture(output.format)) {
        g_autoptr(GPtrArray) traces = pv_response_array_new();
        g_ptr_array_add(traces, pv_response_new(response->name, PV_UNIT_RELATIVE, "",
                                                pv_response_points(response)));
        g_autoptr(PvPage) page = pv_traces_page(traces);
        return pv_page_save(page, NULL, output.path, output.format, error);
    }
    g_autoptr(PvTable) table = pv_table_new(response->count);
    pv_fields_add_text(&table->meta, "source", path);
    pv_fields_add_number(&table->summary, "points", (double)response->count);
    pv_table_add_copy(table, "frequency_hz", response->frequency_hz);
    pv_table_add_copy(table, "gain_db", response->level_db);
    if (response->phase_deg)
        pv_table_add_copy(table, "phase_deg", response->phase_deg);
    return pv_output_write_with_recipe(&output, table, arguments, error);
}

const PvCommand pv_command_calibration = {
    .usage = {.name = "calibration",
              .operands = N_("FILE"),
              .summary = N_("Show a microphone’s calibration file as it is read"),
              .example = "calibration microphone.txt"},
    .most_operands = 1,
    .output = pv_plot_output_parameters,
    .repeatable = true,
    .run = run,
};

#include "base/error.h"
#include "cli/output.h"
#include "formats/response-file.h"
#include "plot/page-plot.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options = pv_options_parse(
        command, arguments, (const PvOption *const[]){pv_plot_output_options, NULL}, 1, error);
    PvOutput output;
    if (!options || !pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &output, error))
        return false;
    const char *path = pv_options_operand(options, 0);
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
    return pv_output_write(&output, table, error);
}

const PvCommand pv_command_calibration = {
    "calibration",
    N_("FILE"),
    N_("Show a microphone’s calibration file as it is read"),
    "calibration microphone.txt",
    run,
};

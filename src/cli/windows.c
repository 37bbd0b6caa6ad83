#include "cli/output.h"
#include "dsp/lobes.h"
#include "dsp/welch-settings.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"size", N_("N"), N_("The window’s length, from 16 to 1048576 (default: 8192)"), 0},
    {"window", N_("NAME"), N_("Only this window, such as kaiser:20"), 0},
    {0},
};

static PvTable *merit_table(const PvWindow *windows, size_t count, size_t size)
{
    PvTable *table = pv_table_new(count);
    pv_fields_add_number(&table->meta, "size", (double)size);
    char **names = pv_table_add_texts(table, "name");
    double *enbw = pv_table_add_numbers(table, "enbw_bins");
    double *scallop = pv_table_add_numbers(table, "scallop_db");
    double *sidelobe = pv_table_add_numbers(table, "sidelobe_db");
    double *bandwidth = pv_table_add_numbers(table, "bandwidth_3db_bins");

    for (size_t i = 0; i < count; i++) {
        const PvWindowMerit merit = pv_window_merit(windows[i], size);
        names[i] = pv_window_name(windows[i]);
        enbw[i] = merit.enbw_bins;
        scallop[i] = merit.scallop_db;
        sidelobe[i] = merit.sidelobe_db;
        bandwidth[i] = merit.bandwidth_3db_bins;
    }
    return table;
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {own_options, pv_table_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 0, error);
    size_t size = pv_welch_settings_default().size;
    PvOutput output;
    if (!options ||
        !pv_options_count(options, "size", (PvRange){PV_SIZE_MIN, PV_SIZE_MAX}, &size, error) ||
        !pv_output_read(options, PV_OUTPUT_TABLE, &output, error))
        return false;

    PvWindow windows[PV_WINDOW_KIND_COUNT];
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        windows[kind] = (PvWindow){kind, PV_KAISER_BETA_DEFAULT};
    const char *only = pv_options_text(options, "window");
    if (only && !pv_window_parse(only, &windows[0], error))
        return false;

    g_autoptr(PvTable) table = merit_table(windows, only ? 1 : PV_WINDOW_KIND_COUNT, size);
    return pv_output_write(&output, table, error);
}

const PvCommand pv_command_windows = {
    "windows", NULL, N_("List the windows with their figures of merit"), "windows --size 4096", run,
};

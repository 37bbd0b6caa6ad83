#include "cli/command.h"
#include "cli/output.h"
#include "dsp/lobes.h"
#include "measurements/options.h"

static const PvParameter parameters[] = {
    {PV_SIZE_OPTION, .initial = "8192"},
    {.name = "window",
     .type = PV_PARAMETER_TEXT,
     .spell = pv_spell_window,
     .help = N_("Only this window, such as kaiser:20")},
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

static bool run(const PvArguments *arguments, GError **error)
{
    PvOutput output;
    if (!pv_output_read(arguments, PV_OUTPUT_TABLE, &output, error))
        return false;

    PvWindow windows[PV_WINDOW_KIND_COUNT];
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        windows[kind] = (PvWindow){kind, PV_KAISER_BETA_DEFAULT};
    const char *only = pv_values_text(arguments->values, "window");
    if (only)
        pv_window_parse(only, &windows[0], NULL);

    g_autoptr(PvTable) table = merit_table(windows, only ? 1 : PV_WINDOW_KIND_COUNT,
                                           (size_t)pv_values_number(arguments->values, "size"));
    return pv_output_write_with_recipe(&output, table, arguments, error);
}

const PvCommand pv_command_windows = {
    .usage = {.name = "windows",
              .summary = N_("List the windows with their figures of merit"),
              .example = "windows --size 4096"},
    .parameters = {parameters},
    .output = pv_table_output_parameters,
    .repeatable = true,
    .run = run,
};

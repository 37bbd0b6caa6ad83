#include "audio/helper-process.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/terminal.h"

#include <glib/gi18n.h>

static PvTable *device_table(const GPtrArray *devices)
{
    static const char *const kind_names[] = {[PV_DEVICE_DESKTOP] = "input",
                                             [PV_DEVICE_PLAYBACK] = "playback",
                                             [PV_DEVICE_DIRECT] = "direct"};
    PvTable *table = pv_table_new(devices->len);
    char **names = pv_table_add_texts(table, "name");
    char **descriptions = pv_table_add_texts(table, "description");
    double *channels = pv_table_add_numbers(table, "channels");
    double *rates = pv_table_add_numbers(table, "sample_rate");
    char **kinds = pv_table_add_texts(table, "kind");

    for (guint i = 0; i < devices->len; i++) {
        const PvDevice *device = devices->pdata[i];
        names[i] = g_strdup(device->name);
        descriptions[i] = g_strdup(device->description);
        channels[i] = device->channels;
        rates[i] = device->sample_rate_hz;
        kinds[i] = g_strdup(kind_names[device->kind]);
        if (device->is_default)
            pv_fields_add_text(&table->summary, "default", device->name);
    }
    pv_fields_add_number(&table->summary, "devices", devices->len);
    return table;
}

static void warn(const GPtrArray *devices)
{
    g_auto(PvRemarks) remarks = {0};
    for (guint i = 0; i < devices->len; i++) {
        g_auto(PvRemark) remark = pv_device_remark(devices->pdata[i]);
        pv_remarks_add_copy(&remarks, &remark);
    }
    pv_terminal_remarks(&remarks);
}

static bool run(const PvArguments *arguments, GError **error)
{
    PvOutput output;
    if (!pv_output_read(arguments, PV_OUTPUT_TABLE, &output, error))
        return false;

    g_autoptr(GPtrArray) devices = pv_list_devices(error);
    if (!devices)
        return false;
    warn(devices);
    g_autoptr(PvTable) table = device_table(devices);
    return pv_output_write_with_recipe(&output, table, arguments, error);
}

const PvCommand pv_command_devices = {
    .usage = {.name = "devices",
              .summary = N_("List the input devices, and what the computer is playing"),
              .example = "devices --format json"},
    .output = pv_table_output_parameters,
    .repeatable = true,
    .run = run,
};

#include "formats/export.h"

#include "base/error.h"
#include "formats/csv.h"
#include "formats/json.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>
#include <string.h>

const char *pv_export_extension(PvExportFormat format)
{
    static const char *const extensions[PV_EXPORT_FORMAT_COUNT] = {"csv", "json", "png", "svg",
                                                                   "pdf"};
    return extensions[format];
}

bool pv_export_format_for_path(const char *path, PvExportFormat *format, GError **error)
{
    const char *dot = strrchr(path, '.');
    for (*format = 0; dot && *format < PV_EXPORT_FORMAT_COUNT; ++*format)
        if (g_ascii_strcasecmp(dot + 1, pv_export_extension(*format)) == 0)
            return true;

    g_autofree char *title = g_filename_display_name(path);
    return pv_fail(error, PV_ERROR_USAGE,
                   _("The extension of “%s” must be .csv, .json, .png, .svg or .pdf"), title);
}

bool pv_export_table(const PvTable *table, const char *path, PvExportFormat format, GError **error)
{
    g_autoptr(PvOutputFile) file = pv_output_file_new(path, error);
    if (!file)
        return false;

    if (format == PV_EXPORT_JSON)
        pv_json_write(table, pv_output_file_stream(file));
    else
        pv_csv_write(table, pv_output_file_stream(file));
    return pv_output_file_commit(file, error);
}

#include "cli/output.h"

#include "base/error.h"
#include "formats/aligned.h"
#include "formats/csv.h"
#include "formats/json.h"
#include "formats/output-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

#define FORMAT_HELP N_("For standard output (default: a table on a terminal, otherwise CSV)")

const PvOption pv_table_output_options[] = {
    {"format", "csv|json", FORMAT_HELP, 0},
    {"output", N_("FILE"), N_("Write to a .csv or .json file"), 'o'},
    {0},
};

const PvOption pv_plot_output_options[] = {
    {"format", "csv|json", FORMAT_HELP, 0},
    {"output", N_("FILE"), N_("Write to a .csv or .json file, or plot to .png, .svg or .pdf"), 'o'},
    {0},
};

bool pv_output_path_check(const PvOptions *options, const char *path, GError **error)
{
    for (size_t i = 0; pv_options_operand(options, i); i++)
        if (!pv_output_check_apart(path, pv_options_operand(options, i), error))
            return false;
    return pv_output_check(path, error);
}

bool pv_output_read_standard(const PvOptions *options, PvOutput *output, GError **error)
{
    static const char *const formats[] = {[PV_EXPORT_CSV] = "csv", [PV_EXPORT_JSON] = "json", NULL};
    const bool format_given = pv_options_text(options, "format") != NULL;
    unsigned format = PV_EXPORT_CSV;
    if (!pv_options_choice(options, "format", formats, &format, error))
        return false;

    *output = (PvOutput){NULL, (PvExportFormat)format, !format_given && isatty(STDOUT_FILENO)};
    return true;
}

bool pv_output_read(const PvOptions *options, PvOutputKind kind, PvOutput *output, GError **error)
{
    if (!pv_output_read_standard(options, output, error))
        return false;
    output->path = pv_options_text(options, "output");
    if (!output->path)
        return true;
    if (!pv_export_format_for_path(output->path, &output->format, error))
        return false;
    if (kind == PV_OUTPUT_TABLE && pv_export_is_picture(output->format))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("This command has no plot, so “%s” must end in .csv or .json"),
                       output->path);
    return pv_output_path_check(options, output->path, error);
}

bool pv_output_write(const PvOutput *output, const PvTable *table, GError **error)
{
    if (output->path)
        return pv_export_table(table, output->path, output->format, error);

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

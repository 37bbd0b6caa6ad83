#include "app/widgets/page-export.h"

#include "base/error.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

typedef struct {
    PvExport base;
    PvPageExportParts parts;
    PvAxis *axes;
} PageExport;

static bool save(const PvExport *export, const char *path, PvExportFormat format, GError **error)
{
    const PageExport *self = (const PageExport *)export;
    const PvPageExportParts *parts = &self->parts;
    if (pv_export_is_picture(format))
        return pv_page_save(parts->page, self->axes, path, format, error);
    if (!parts->recipe && !parts->table && !parts->tabulate)
        return pv_fail(error, PV_ERROR_USAGE, _("This picture is saved as .png, .svg or .pdf"));
    g_autoptr(PvTable) made = parts->recipe  ? pv_recipe_table(parts->recipe, parts->result)
                              : parts->table ? NULL
                                             : parts->tabulate(parts->page);
    return pv_export_table(made ? made : parts->table, path, format, error);
}

static void clear(PvExport *export)
{
    PageExport *self = (PageExport *)export;
    pv_page_unref(self->parts.page);
    g_clear_pointer(&self->parts.table, pv_table_free);
    g_clear_pointer(&self->parts.recipe, pv_recipe_free);
    g_free(self->axes);
}

PvExport *pv_page_export_new(PvPageExportParts parts)
{
    PageExport *self = g_new(PageExport, 1);
    *self =
        (PageExport){.base = {.result = parts.result ? pv_result_ref(parts.result) : NULL,
                              .noun = parts.noun,
                              .write = save,
                              .clear = clear},
                     .parts = parts,
                     .axes = g_memdup2(parts.axes, sizeof(PvAxis) * 2 * parts.page->charts->len)};
    return &self->base;
}

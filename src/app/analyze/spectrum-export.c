#include "app/analyze/spectrum-export.h"

#include "app/state/settings.h"
#include "measurements/spectrum/figure.h"
#include "measurements/spectrum/report.h"

#include <glib/gi18n.h>

typedef struct {
    PvExport base;
    PvSpectrumExtras extras;
    PvSpectrumStyle style;
    PvViewport viewport;
} SpectrumExport;

static bool save(const PvExport *export, const char *path, PvExportFormat format, GError **error)
{
    const SpectrumExport *self = (const SpectrumExport *)export;
    if (pv_export_is_picture(format))
        return pv_spectrum_figure_save(export->result, &self->extras, self->style, self->viewport,
                                       path, format, error);

    g_autoptr(PvTable) table =
        pv_spectrum_table(pv_spectrum_result(export->result), self->style.curves);
    return pv_export_table(table, path, format, error);
}

static void clear(PvExport *export)
{
    pv_spectrum_extras_clear(&((SpectrumExport *)export)->extras);
}

PvExport *pv_spectrum_export_new(PvResult *result, const PvSpectrumExtras *extras,
                                 PvViewport viewport)
{
    SpectrumExport *self = g_new(SpectrumExport, 1);
    *self = (SpectrumExport){{pv_result_ref(result), _("spectrum"), save, clear},
                             pv_spectrum_extras_copy(extras),
                             pv_settings_spectrum_style(),
                             viewport};
    return &self->base;
}

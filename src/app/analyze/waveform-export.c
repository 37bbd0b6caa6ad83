#include "app/analyze/waveform-export.h"

#include "measurements/waveform/report.h"

#include <glib/gi18n.h>

typedef struct {
    PvExport base;
    PvScopeFrame *frame;
    PvScopeFigure view;
} WaveformExport;

static bool save(const PvExport *export, const char *path, PvExportFormat format, GError **error)
{
    const WaveformExport *self = (const WaveformExport *)export;
    if (pv_export_is_picture(format))
        return pv_scope_figure_save(self->frame, self->view, path, format, error);

    g_autoptr(PvTable) table = pv_waveform_table(self->frame, pv_scope_view(self->view.time_ms));
    return pv_export_table(table, path, format, error);
}

static void clear(PvExport *export)
{
    pv_scope_frame_unref(((WaveformExport *)export)->frame);
}

PvExport *pv_waveform_export_new(PvScopeFrame *frame, PvScopeFigure view)
{
    WaveformExport *self = g_new(WaveformExport, 1);
    *self = (WaveformExport){.base = {.result = pv_result_ref(frame->result),
                                      .noun = _("waveform"),
                                      .write = save,
                                      .clear = clear},
                             .frame = pv_scope_frame_ref(frame),
                             .view = view};
    return &self->base;
}

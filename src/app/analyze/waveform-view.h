/* The oscilloscope. Results are triggered and fitted on a worker thread, the newest first.
 *
 * Signals:
 *   "frame-changed"  pv_waveform_view_frame() has something new
 */
#pragma once

#include "app/widgets/export.h"
#include "app/widgets/plot-widget.h"
#include "measurements/waveform/scope.h"

#define PV_TYPE_WAVEFORM_VIEW (pv_waveform_view_get_type())
G_DECLARE_FINAL_TYPE(PvWaveformView, pv_waveform_view, PV, WAVEFORM_VIEW, PvPlotWidget)

/* Takes a reference of its own. NULL empties the view. */
void pv_waveform_view_set_result(PvWaveformView *self, PvResult *result);

/* What is on screen, borrowed until the next change; or NULL. */
const PvScopeFrame *pv_waveform_view_frame(PvWaveformView *self);

/* In seconds from the start of the take, or of the live source. */
PvStretch pv_waveform_view_selection(PvWaveformView *self);

/* There must be a frame. */
PvExport *pv_waveform_view_export(PvWaveformView *self);

/* The export of the waveform pane, as it is on screen. */
#pragma once

#include "app/widgets/export.h"
#include "measurements/waveform/scope-plot.h"

PvExport *pv_waveform_export_new(PvScopeFrame *frame, PvScopeFigure view);

/* The export of the waveform pane, as it is on screen. */
#pragma once

#include "app/export.h"
#include "plot/scope-plot.h"

PvExport *pv_waveform_export_new(PvScopeFrame *frame, PvScopeFigure view);

/* The pitch trace on screen. Its range of notes follows the sound until the user changes it. */
#pragma once

#include "app/widgets/plot-widget.h"
#include "engine/analyzer.h"

#define PV_PITCH_VIEW_SPAN_S 8.0

#define PV_TYPE_PITCH_VIEW (pv_pitch_view_get_type())
G_DECLARE_FINAL_TYPE(PvPitchView, pv_pitch_view, PV, PITCH_VIEW, PvPlotWidget)

/* Takes a reference of its own. NULL empties the view. */
void pv_pitch_view_set_result(PvPitchView *self, PvResult *result);

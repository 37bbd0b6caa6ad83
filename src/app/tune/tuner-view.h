/* One face of the tuner on screen: the note with its needle and strobe, or with the property
 * "partials" set, the list of those. */
#pragma once

#include "app/widgets/canvas-widget.h"
#include "engine/analyzer.h"

#define PV_TYPE_TUNER_VIEW (pv_tuner_view_get_type())
G_DECLARE_FINAL_TYPE(PvTunerView, pv_tuner_view, PV, TUNER_VIEW, PvCanvasWidget)

/* Takes a reference of its own. NULL shows no pitch. */
void pv_tuner_view_set_result(PvTunerView *self, PvResult *result);

/* The Measure view: runs the tool in front, and shows its page under the traces that are kept. */
#pragma once

#include "app/widgets/view.h"

#define PV_TYPE_MEASURE_VIEW (pv_measure_view_get_type())
G_DECLARE_FINAL_TYPE(PvMeasureView, pv_measure_view, PV, MEASURE_VIEW, PvView)

/* What is on screen, borrowed; or NULL. */
PvResult *pv_measure_view_result(PvMeasureView *self);

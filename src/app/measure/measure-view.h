/* The Measure view: a tab for each measurement that has one, with its page under the kept traces.
 */
#pragma once

#include "app/widgets/view.h"

#define PV_TYPE_MEASURE_VIEW (pv_measure_view_get_type())
G_DECLARE_FINAL_TYPE(PvMeasureView, pv_measure_view, PV, MEASURE_VIEW, PvView)

/* What is on screen, borrowed; or NULL. */
PvResult *pv_measure_view_result(PvMeasureView *self);

/* The Tune view: shows the pitch measurement as a tuner and a trace. */
#pragma once

#include "app/widgets/view.h"

#define PV_TYPE_TUNE_VIEW (pv_tune_view_get_type())
G_DECLARE_FINAL_TYPE(PvTuneView, pv_tune_view, PV, TUNE_VIEW, PvView)

/* What is on screen, borrowed; or NULL. */
PvResult *pv_tune_view_result(PvTuneView *self);

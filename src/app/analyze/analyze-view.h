/* The Analyze view: runs the spectrum analyzers, and shows the plots, status line and settings. */
#pragma once

#include "app/analyze/spectrogram-view.h"
#include "app/analyze/spectrum-view.h"
#include "app/widgets/view.h"

#define PV_TYPE_ANALYZE_VIEW (pv_analyze_view_get_type())
G_DECLARE_FINAL_TYPE(PvAnalyzeView, pv_analyze_view, PV, ANALYZE_VIEW, PvView)

/* Both are borrowed. The result is the spectrum on screen, or NULL. */
PvResult *pv_analyze_view_result(PvAnalyzeView *self);
PvSpectrogramView *pv_analyze_view_spectrogram(PvAnalyzeView *self);

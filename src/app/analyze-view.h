/* The Analyze view: runs the spectrum analyzers, and shows the plots, status line and settings. */
#pragma once

#include "app/session.h"
#include "app/spectrum-view.h"

#define PV_TYPE_ANALYZE_VIEW (pv_analyze_view_get_type())
G_DECLARE_FINAL_TYPE(PvAnalyzeView, pv_analyze_view, PV, ANALYZE_VIEW, GtkBox)

void pv_analyze_view_attach(PvAnalyzeView *self, PvSession *session);

/* Holds the plot still. The analysis goes on behind it. */
void pv_analyze_view_set_frozen(PvAnalyzeView *self, bool frozen);

/* Forgets the average and the peak hold. */
void pv_analyze_view_restart(PvAnalyzeView *self);

/* Both are borrowed. The result is the one on screen, or NULL. */
PvResult *pv_analyze_view_result(PvAnalyzeView *self);
PvSpectrumView *pv_analyze_view_spectrum(PvAnalyzeView *self);

/* What is drawn over that result. Borrowed. */
const PvSpectrumExtras *pv_analyze_view_extras(PvAnalyzeView *self);

/* The sidebar's list of kept traces, and what can be done with them.
 *
 * Signals:
 *   "changed"  pv_traces_panel_shown() gives something else */
#pragma once

#include "acoustics/response.h"

#include <adwaita.h>

#define PV_TYPE_TRACES_PANEL (pv_traces_panel_get_type())
G_DECLARE_FINAL_TYPE(PvTracesPanel, pv_traces_panel, PV, TRACES_PANEL, AdwPreferencesGroup)

/* Stores it, and shows it. */
void pv_traces_panel_keep(PvTracesPanel *self, PvResponse *trace);

/* An array of PvResponse, which the caller unrefs. */
GPtrArray *pv_traces_panel_shown(PvTracesPanel *self);

unsigned pv_traces_panel_count(PvTracesPanel *self);

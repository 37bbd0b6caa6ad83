/* The sidebar of the Measure view. */
#pragma once

#include "app/measure/generator-row.h"
#include "app/measure/traces-panel.h"

#define PV_TYPE_MEASURE_PANEL (pv_measure_panel_get_type())
G_DECLARE_FINAL_TYPE(PvMeasurePanel, pv_measure_panel, PV, MEASURE_PANEL, GtkBox)

void pv_measure_panel_attach(PvMeasurePanel *self, PvSession *session);

/* Both are borrowed. */
PvGeneratorRow *pv_measure_panel_generator(PvMeasurePanel *self);
PvTracesPanel *pv_measure_panel_traces(PvMeasurePanel *self);

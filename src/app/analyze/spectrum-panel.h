/* The sidebar's controls for the spectrum. They only write settings, which the views follow. */
#pragma once

#include "app/analyze/waveform-panel.h"

#define PV_TYPE_SPECTRUM_PANEL (pv_spectrum_panel_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrumPanel, pv_spectrum_panel, PV, SPECTRUM_PANEL, GtkBox)

void pv_spectrum_panel_attach(PvSpectrumPanel *self, PvSession *session);

/* Some rows depend on the source and the calibration of the spectrum, which may be NULL. */
void pv_spectrum_panel_show_result(PvSpectrumPanel *self, const PvResult *result);

/* The section that lies among its own. Borrowed. */
PvWaveformPanel *pv_spectrum_panel_waveform(PvSpectrumPanel *self);

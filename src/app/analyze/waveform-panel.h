/* The sidebar's controls for the waveform, the filter and the fit. For as long as one of them is in
 * use, or the user listens, it feeds the view: from the analyzer if the sound is live, and
 * otherwise by reading the take. It gives the window win.save-filtered and win.export-waveform. */
#pragma once

#include "app/analyze/waveform-view.h"
#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_WAVEFORM_PANEL (pv_waveform_panel_get_type())
G_DECLARE_FINAL_TYPE(PvWaveformPanel, pv_waveform_panel, PV, WAVEFORM_PANEL, AdwPreferencesGroup)

void pv_waveform_panel_attach(PvWaveformPanel *self, PvSession *session, PvWaveformView *view);

/* Starts the analyzer afresh, with the current settings. */
void pv_waveform_panel_restart(PvWaveformPanel *self);

/* Copies the noise that the user has drawn. A running filter takes it without starting afresh. */
void pv_waveform_panel_set_sketch(PvWaveformPanel *self, const PvNoiseSketch *sketch);

/* Adds those on the filter and on listening. */
void pv_waveform_panel_add_remarks(PvWaveformPanel *self, PvRemarks *remarks);

/* The sidebar's controls for the spectrum. They only write settings, which the views follow. */
#pragma once

#include "app/analyze/waveform-panel.h"

#define PV_TYPE_SPECTRUM_PANEL (pv_spectrum_panel_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrumPanel, pv_spectrum_panel, PV, SPECTRUM_PANEL, GtkBox)

/* Which controls make sense depends on this. */
typedef struct {
    PvSourceKind source;
    bool live;
    unsigned channels;
    double offset_db; /* from dBFS to dB SPL, or 0 without a calibration */
} PvPanelContext;

void pv_spectrum_panel_set_context(PvSpectrumPanel *self, PvPanelContext context);

/* The section that lies among its own. Borrowed. */
PvWaveformPanel *pv_spectrum_panel_waveform(PvSpectrumPanel *self);

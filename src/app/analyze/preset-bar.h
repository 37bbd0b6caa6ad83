/* The presets above the spectrum, with the active one marked. Without room they fold into a menu.
 */
#pragma once

#include "app/analyze/spectrum-view.h"

#include <adwaita.h>

#define PV_TYPE_PRESET_BAR (pv_preset_bar_get_type())
G_DECLARE_FINAL_TYPE(PvPresetBar, pv_preset_bar, PV, PRESET_BAR, AdwBin)

/* Gives `view`, which holds both the bar and the spectrum, the action "analyze.preset". */
void pv_preset_bar_attach(PvPresetBar *self, GtkWidget *view, PvSpectrumView *spectrum);

/* The line under the plots: how the spectrum was estimated, and how many frames were dropped. */
#pragma once

#include "measurements/spectrum/analyzer.h"

#include <gtk/gtk.h>

#define PV_TYPE_SPECTRUM_STATUS (pv_spectrum_status_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrumStatus, pv_spectrum_status, PV, SPECTRUM_STATUS, GtkBox)

/* NULL empties it. */
void pv_spectrum_status_show(PvSpectrumStatus *self, const PvSpectrumResult *result);

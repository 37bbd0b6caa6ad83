/* The spectrum on screen. It follows the display settings by itself. */
#pragma once

#include "app/widgets/plot-widget.h"
#include "dsp/noise-sketch.h"
#include "measurements/spectrum/extras.h"

#define PV_TYPE_SPECTRUM_VIEW (pv_spectrum_view_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrumView, pv_spectrum_view, PV, SPECTRUM_VIEW, PvPlotWidget)

/* Takes a reference of its own. With NULL only the axes are drawn. */
void pv_spectrum_view_set_result(PvSpectrumView *self, PvResult *result);

void pv_spectrum_view_set_extras(PvSpectrumView *self, const PvSpectrumExtras *extras);

/* Copied. It shows along with the filter's noise model. */
void pv_spectrum_view_set_sketch(PvSpectrumView *self, const PvNoiseSketch *sketch);

PvViewport pv_spectrum_view_viewport(PvSpectrumView *self);

/* Does it show other frequencies than it does after a reset? */
bool pv_spectrum_view_is_zoomed(PvSpectrumView *self);

/* The level axis follows the signal from the start, and again after this, a fit or a reset, or a
 * change of unit or calibration. Setting that axis in any other way ends it. "axes-changed" comes
 * when following begins, even if the range stays. */
void pv_spectrum_view_follow_level(PvSpectrumView *self);
bool pv_spectrum_view_is_following_level(PvSpectrumView *self);

/* What is written above the plot: the cursor's reading, or else the headline. */
bool pv_spectrum_view_reading(PvSpectrumView *self, PvReading *reading);

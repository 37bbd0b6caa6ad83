/* Draws the filter's noise model by hand on the spectrum. The widget itself is the bar that says
 * how.
 *
 * Signals:
 * - "changed": pv_noise_pen_sketch() has something new for the filter.
 */
#pragma once

#include "app/analyze/spectrum-view.h"
#include "dsp/noise-sketch.h"

#include <adwaita.h>

#define PV_TYPE_NOISE_PEN (pv_noise_pen_get_type())
G_DECLARE_FINAL_TYPE(PvNoisePen, pv_noise_pen, PV, NOISE_PEN, AdwBin)

/* Gives `view`, which holds both the pen and the spectrum, the actions "pen.draw", "pen.undo" and
 * "pen.clear". */
void pv_noise_pen_attach(PvNoisePen *self, GtkWidget *view, PvSpectrumView *spectrum);

/* The spectrum that is shown, or NULL. One of another input clears the drawing, as "pen.clear"
 * does.
 */
void pv_noise_pen_set_result(PvNoisePen *self, PvResult *result);

const PvNoiseSketch *pv_noise_pen_sketch(PvNoisePen *self);

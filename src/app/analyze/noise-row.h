/* Where the filter's noise comes from: the automatic estimate, or a stretch of the input that it
 * has learned. That belongs to one recording, and so is not stored. It gives the window the actions
 * win.learn-noise and win.forget-noise.
 *
 * Signals:
 *   "changed"  pv_noise_row_noise() gives something else
 */
#pragma once

#include "app/analyze/waveform-view.h"
#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_NOISE_ROW (pv_noise_row_get_type())
G_DECLARE_FINAL_TYPE(PvNoiseRow, pv_noise_row, PV, NOISE_ROW, AdwActionRow)

/* A selection in `view` comes before that on the timeline. */
void pv_noise_row_attach(PvNoiseRow *self, PvSession *session, PvWaveformView *view);

/* Of every channel, borrowed; NULL for the automatic estimate. */
PvClip *pv_noise_row_noise(PvNoiseRow *self);

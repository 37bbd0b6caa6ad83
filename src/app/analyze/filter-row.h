/* The sidebar's section for the Wiener filter. It holds the learned noise and the response, which
 * belong to one recording and so are not stored.
 *
 * Signals:
 *   "clips-changed"  one of those two has changed
 */
#pragma once

#include "app/analyze/waveform-view.h"
#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_FILTER_ROW (pv_filter_row_get_type())
G_DECLARE_FINAL_TYPE(PvFilterRow, pv_filter_row, PV, FILTER_ROW, AdwExpanderRow)

void pv_filter_row_attach(PvFilterRow *self, PvSession *session, PvWaveformView *view);

/* Borrowed; NULL for the automatic estimate, and for no response. */
PvClip *pv_filter_row_noise(PvFilterRow *self);
PvClip *pv_filter_row_response(PvFilterRow *self);

/* One that cannot be used leaves the present one in place, and a toast says why. */
void pv_filter_row_load_response(PvFilterRow *self, const char *path);

/* The sidebar's section for the trigonometric fit: its basis, its degree and its coefficients. */
#pragma once

#include "measurements/waveform/scope.h"

#include <adwaita.h>

#define PV_TYPE_FIT_ROW (pv_fit_row_get_type())
G_DECLARE_FINAL_TYPE(PvFitRow, pv_fit_row, PV, FIT_ROW, AdwExpanderRow)

/* `frame` may be NULL. */
void pv_fit_row_show(PvFitRow *self, const PvScopeFrame *frame);

/* The spectrogram on screen. It reads the take or the live tape by itself, on a thread of its own,
 * and does so again whenever its ranges or its size change, so it is always as sharp as its pixels.
 * While it is hidden it does nothing. */
#pragma once

#include "app/state/session.h"
#include "app/widgets/export.h"
#include "app/widgets/plot-widget.h"

#define PV_TYPE_SPECTROGRAM_VIEW (pv_spectrogram_view_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrogramView, pv_spectrogram_view, PV, SPECTROGRAM_VIEW, PvPlotWidget)

/* It shares its frequency range with the x axis of `spectrum`. */
void pv_spectrogram_view_attach(PvSpectrogramView *self, PvSession *session,
                                PvPlotWidget *spectrum);

/* What is on screen, borrowed; or NULL. Only with one may it be exported. */
PvResult *pv_spectrogram_view_result(PvSpectrogramView *self);
PvExport *pv_spectrogram_view_export(PvSpectrogramView *self);

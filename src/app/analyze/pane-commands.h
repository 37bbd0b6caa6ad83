/* "Copy as Command" for what the panes under the spectrum show. */
#pragma once

#include "app/analyze/spectrogram-view.h"
#include "measurements/waveform/scope.h"

/* Of the times and frequencies in view. The view must have a result. */
void pv_copy_spectrogram_command(PvSpectrogramView *view, const PvSession *session);

/* The frame must have a fit. */
void pv_copy_fit_command(GtkWidget *origin, const PvScopeFrame *frame, const PvSession *session);

/* Of what pv_sound_save() would filter. */
void pv_copy_filter_command(GtkWidget *origin, const PvFilterSetup *setup,
                            const PvSession *session);

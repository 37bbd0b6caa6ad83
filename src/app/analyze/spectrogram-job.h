/* Keeps a spectrogram of the session's sound for a frame, and older ones to show meanwhile. */
#pragma once

#include "app/state/session.h"
#include "measurements/spectrogram/chart.h"

#define PV_TYPE_SPECTROGRAM_JOB (pv_spectrogram_job_get_type())
G_DECLARE_FINAL_TYPE(PvSpectrogramJob, pv_spectrogram_job, PV, SPECTROGRAM_JOB, GObject)

/* It emits "updated" when there is something new to draw. */
PvSpectrogramJob *pv_spectrogram_job_new(PvSession *session);

/* Starts again after a moment, if this is not what it is working on. Live, the time axis ends at 0.
 */
void pv_spectrogram_job_want(PvSpectrogramJob *self, PvGrid grid, double start_s);

/* Until the next want. */
void pv_spectrogram_job_stop(PvSpectrogramJob *self);

/* These borrow from it until its next update. */
void pv_spectrogram_job_layers(const PvSpectrogramJob *self, PvSpectrogramScene *scene);
PvResult *pv_spectrogram_job_result(const PvSpectrogramJob *self);
const char *pv_spectrogram_job_problem(const PvSpectrogramJob *self);

/* From 0 to 1 while it reads a take, and otherwise NaN. */
double pv_spectrogram_job_progress(const PvSpectrogramJob *self);

/* Plays the sweep, takes its recording from the tape, and measures the room in it.
 *
 * Signals:
 *   "changed"  its progress, result or problem has changed */
#pragma once

#include "app/state/session.h"

#define PV_TYPE_SWEEP_JOB (pv_sweep_job_get_type())
G_DECLARE_FINAL_TYPE(PvSweepJob, pv_sweep_job, PV, SWEEP_JOB, GObject)

/* With the sweep of the settings. It takes a reference to the live tape. */
void pv_sweep_job_start(PvSweepJob *self, PvTape *tape, GPtrArray *calibrations);
void pv_sweep_job_cancel(PvSweepJob *self);

/* Measures the last recording again, with the settings of now. */
void pv_sweep_job_revise(PvSweepJob *self, GPtrArray *calibrations);

/* From 0 to 1 while it works, and otherwise NaN. */
double pv_sweep_job_progress(const PvSweepJob *self);

/* Each is borrowed, or NULL. */
PvResult *pv_sweep_job_result(const PvSweepJob *self);
const char *pv_sweep_job_problem(const PvSweepJob *self);

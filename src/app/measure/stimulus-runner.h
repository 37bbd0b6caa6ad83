/* Plays a measurement's stimulus, and measures what the live input hears of it. It keeps the
 * recording, and measures that again when a setting or a calibration changes.
 *
 * Signals:
 *   "changed"  it has begun or ended, or pv_stimulus_runner_measured() gives something else */
#pragma once

#include "app/state/session.h"
#include "measurements/run.h"

#define PV_TYPE_STIMULUS_RUNNER (pv_stimulus_runner_get_type())
G_DECLARE_FINAL_TYPE(PvStimulusRunner, pv_stimulus_runner, PV, STIMULUS_RUNNER, GObject)

PvStimulusRunner *pv_stimulus_runner_new(PvSession *session, const PvMeasurement *measurement);

/* The session must have a live tape. */
void pv_stimulus_runner_play(PvStimulusRunner *self);
void pv_stimulus_runner_stop(PvStimulusRunner *self);

/* From 0 to 1 while it plays, and otherwise NaN. */
double pv_stimulus_runner_progress(PvStimulusRunner *self);

/* As pv_runner_measured(), but a result outlasts a later error. */
const PvMeasured *pv_stimulus_runner_measured(const PvStimulusRunner *self);

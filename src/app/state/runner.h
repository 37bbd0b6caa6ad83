/* Keeps one measurement running on the session's sound, with the settings of now. It starts afresh
 * only when a setting changes the analysis. On live sound it goes on when no view shows it, and
 * while the user looks at the frozen minute.
 *
 * Signals:
 *   "changed"    pv_runner_measured() gives something else
 *   "restarted"  it has started afresh, or is back on the live input */
#pragma once

#include "app/state/session.h"
#include "measurements/run.h"

#define PV_TYPE_RUNNER (pv_runner_get_type())
G_DECLARE_FINAL_TYPE(PvRunner, pv_runner, PV, RUNNER, GObject)

/* A session has one for each measurement, which all its views share. The caller gets a reference.
 */
PvRunner *pv_runner_get(PvSession *session, const PvMeasurement *measurement);

/* Each view that begins to show it says so, and again when it ends. */
void pv_runner_show(PvRunner *self);
void pv_runner_hide(PvRunner *self);

void pv_runner_restart(PvRunner *self);

/* The result with the recipe that gives it, or why there can be none; or neither. The last result
 * stays while the next is on its way, and after a device is lost. Borrowed until the next change.
 */
const PvMeasured *pv_runner_measured(const PvRunner *self);

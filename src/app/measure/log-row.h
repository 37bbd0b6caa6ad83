/* Starts and stops a log of the live input. It reads the tape on a thread of its own, so
 * nothing that happens in the window disturbs it. */
#pragma once

#include "app/state/session.h"
#include "measurements/measurement.h"

#include <adwaita.h>

#define PV_TYPE_LOG_ROW (pv_log_row_get_type())
G_DECLARE_FINAL_TYPE(PvLogRow, pv_log_row, PV, LOG_ROW, AdwActionRow)

/* For a measurement that has `logging`. */
GtkWidget *pv_log_row_new(PvSession *session, const PvMeasurement *measurement);

/* Starts and stops a level log of the live input. It reads the tape on a thread of its own, so
 * nothing that happens in the window disturbs it. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_LOG_ROW (pv_log_row_get_type())
G_DECLARE_FINAL_TYPE(PvLogRow, pv_log_row, PV, LOG_ROW, AdwActionRow)

void pv_log_row_attach(PvLogRow *self, PvSession *session);

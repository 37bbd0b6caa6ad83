/* One kept trace in the list.
 *
 * Signals:
 *   "changed"    its name has changed, or whether it is shown
 *   "requested"  with the detail "store", "subtract", "export" or "remove" */
#pragma once

#include "formats/kept-traces.h"

#include <adwaita.h>

#define PV_TYPE_TRACE_ROW (pv_trace_row_get_type())
G_DECLARE_FINAL_TYPE(PvTraceRow, pv_trace_row, PV, TRACE_ROW, AdwPreferencesRow)

/* Takes what the item holds. */
PvTraceRow *pv_trace_row_new(PvKeptTrace item, bool shown);

/* Borrowed. */
PvKeptTrace *pv_trace_row_item(PvTraceRow *self);

bool pv_trace_row_is_shown(PvTraceRow *self);
void pv_trace_row_hide(PvTraceRow *self);

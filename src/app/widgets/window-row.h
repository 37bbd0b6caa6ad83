/* The choice of data window. Its list shows each one's shape, purpose and figures of merit. */
#pragma once

#include "app/widgets/choice-row.h"

#define PV_TYPE_WINDOW_ROW (pv_window_row_get_type())
G_DECLARE_FINAL_TYPE(PvWindowRow, pv_window_row, PV, WINDOW_ROW, PvChoiceRow)

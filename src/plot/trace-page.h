/* Stored traces on a page. */
#pragma once

#include "acoustics/response.h"
#include "base/table.h"
#include "plot/page.h"

/* Blue is left for what is being measured. */
static inline PvInk pv_trace_ink(size_t index)
{
    return (PvInk)(PV_INK_ORANGE + index % (PV_INK_FAINT - PV_INK_ORANGE));
}

/* Draws a trace over a page whose first chart is of level over frequency, and on its chart of phase
 * if it has one. `index` chooses the colour. The level axis grows to hold it. */
void pv_page_overlay(PvPage *page, const PvResponse *trace, size_t index);

/* Of an array of PvResponse, which is not empty. The caller unrefs it. */
PvPage *pv_traces_page(const GPtrArray *traces);

/* One row a point, with its trace's name and unit. The caller frees it. */
PvTable *pv_traces_table(const GPtrArray *traces);

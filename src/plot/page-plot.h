/* A page as a figure for a report, in PNG, SVG or PDF. It is always light, for print. Any thread
 * may save one. */
#pragma once

#include "formats/export.h"
#include "plot/page.h"

#define PV_FIGURE_PIXELS 2000 /* across a PNG */

/* `axes` has an x and a y for each chart, or is NULL for the charts' own. */
bool pv_page_save(const PvPage *page, const PvAxis *axes, const char *path, PvExportFormat format,
                  GError **error);

/* Reads a chart: at the cursor, and in words. */
#pragma once

#include "plot/chart.h"

/* The cursor is in fractions of the frame's axes, or NaN. The caller clears the pick. */
PvPick pv_chart_pick(const PvChart *chart, const PvFrame *frame, PvPoint cursor);

/* For a screen reader: what is picked, such as "Leq: 1000 Hz, 62.1 dB", or else what the chart
 * shows. The caller frees it. */
char *pv_chart_text(const PvChart *chart, const PvPick *pick);

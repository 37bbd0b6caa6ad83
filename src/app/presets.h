/* Settings that suit a task: "instrument", "voice", "mix" or "hum". */
#pragma once

#include "app/plot-widget.h"

/* Sets the analysis and the display, and the ranges of `spectrum`. The input and tuning are kept.
 */
void pv_preset_apply(const char *name, PvPlotWidget *spectrum);

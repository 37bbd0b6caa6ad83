/* A scope frame as a table, and in words. Calibrated sound is given in pascals. */
#pragma once

#include "base/table.h"
#include "measurements/waveform/scope.h"

/* The samples in view, and all those of a fit that shows in it. Where a take is too long for that,
 * the rows are the extremes of its parts. */
PvTable *pv_waveform_table(const PvScopeFrame *frame, PvStretch view);

/* "Channel 1 · Wiener filter, adaptive, limit 40 dB · not calibrated". The caller frees it. */
char *pv_waveform_text(const PvScopeFrame *frame);

/* One channel of live sound in time: its last few seconds, and what the Wiener filter makes of
 * them. */
#pragma once

#include "measurements/filter/live.h"
#include "measurements/waveform/result.h"

/* It takes a reference to the filter. `welch` is for the filtered spectrum. */
PvAnalyzer *pv_waveform_analyzer_new(PvLiveFilter *filter, const PvWelchSettings *welch);

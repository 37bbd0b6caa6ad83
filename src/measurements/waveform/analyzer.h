/* One channel of live sound in time: its last few seconds, and what the Wiener filter makes of
 * them. It also plays what the user listens to, in stereo. */
#pragma once

#include "measurements/waveform/controls.h"
#include "measurements/waveform/result.h"

#define PV_WAVEFORM_HISTORY_S 4.0

/* It takes references of its own. The limit and the sketch follow `controls`. */
PvAnalyzer *pv_waveform_analyzer_new(const PvWaveformSettings *settings, PvControls *controls);

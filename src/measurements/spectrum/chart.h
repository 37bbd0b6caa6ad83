/* The chart of a spectrum: its channels with their bands and peak holds, and the extras. The cursor
 * reads it in notes, and its peaks are labelled. */
#pragma once

#include "measurements/spectrum/extras.h"

/* It takes references of its own, and its `subject` is the traces. */
PvChart *pv_spectrum_chart(PvSpectrumTraces *traces, const PvSpectrumExtras *extras,
                           PvViewport viewport);

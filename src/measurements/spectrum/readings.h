/* What is read off a spectrum's traces: by the cursor, as peaks, and as its headline. */
#pragma once

#include "measurements/spectrum/traces.h"
#include "plot/pick.h"

/* The highest point between two frequencies, corrected if it is a peak. False without a result. */
bool pv_spectrum_read(const PvSpectrumTraces *traces, double low_hz, double high_hz,
                      PvReading *reading);

/* The strongest `most` of all channels, up to PV_PEAK_LABELS_MAX. Returns how many. */
size_t pv_spectrum_read_peaks(const PvSpectrumTraces *traces, PvAxis frequency, size_t most,
                              PvReading *readings);

/* The note that sounds, if it is in view, or else the strongest peak in view. False without one. */
bool pv_spectrum_headline(const PvSpectrumTraces *traces, PvViewport viewport, PvReading *reading);

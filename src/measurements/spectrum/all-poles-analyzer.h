/* The maximum-entropy spectrum of one channel. Its result is a PvSpectrumResult.
 *
 * With every segment averaged, the input is fitted in records of 2¹⁸ samples, whose spectra are
 * averaged. Otherwise only the newest `size` samples are fitted. */
#pragma once

#include "dsp/burg.h"
#include "measurements/spectrum/analyzer.h"

/* Of the settings it takes the size, for the bins, and whether to average. */
PvAnalyzer *pv_all_poles_analyzer_new(const PvWelchSettings *settings, PvChannels channels,
                                      size_t order);

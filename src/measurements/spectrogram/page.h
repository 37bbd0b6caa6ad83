/* A spectrogram result as a page, with its settings in the caption. */
#pragma once

#include "measurements/spectrogram/chart.h"
#include "plot/page.h"

/* For the whole of a stream, with about one cell for each pixel of a figure. */
PvGrid pv_spectrogram_figure_grid(PvAxis frequency);

/* A level axis whose ends are equal is chosen to suit the result. It takes a reference of its own.
 */
PvPage *pv_spectrogram_page(PvResult *result, PvSpectrogramStyle style);

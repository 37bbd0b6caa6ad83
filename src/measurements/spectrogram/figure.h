/* A spectrogram result as a figure, with its settings in the caption. */
#pragma once

#include "formats/export.h"
#include "measurements/spectrogram/plot.h"

/* For the whole of a stream, with about one cell for each pixel of a figure. */
PvGrid pv_spectrogram_figure_grid(PvAxis frequency);

/* A level axis whose ends are equal is chosen to suit the result. */
bool pv_spectrogram_figure_save(const PvSpectrogramResult *result, PvSpectrogramStyle style,
                                const char *path, PvExportFormat format, GError **error);

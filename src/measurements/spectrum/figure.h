/* A spectrum result as a figure, with everything needed to repeat it in the caption. */
#pragma once

#include "formats/export.h"
#include "measurements/spectrum/plot.h"

/* An axis of `viewport` whose ends are equal is chosen to suit the result. */
bool pv_spectrum_figure_save(PvResult *result, const PvSpectrumExtras *extras,
                             PvSpectrumStyle style, PvViewport viewport, const char *path,
                             PvExportFormat format, GError **error);

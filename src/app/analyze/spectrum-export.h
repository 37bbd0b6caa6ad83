/* The export of a spectrum, in the style of the current settings. */
#pragma once

#include "app/widgets/export.h"
#include "measurements/spectrum/plot.h"

PvExport *pv_spectrum_export_new(PvResult *result, const PvSpectrumExtras *extras,
                                 PvViewport viewport);

/* A spectrum result as a page. */
#pragma once

#include "measurements/spectrum/chart.h"
#include "plot/page.h"

/* With everything needed to repeat it in the caption. An axis of `viewport` whose ends are equal is
 * chosen to suit the result. `extras` may be NULL. It takes references of its own. */
PvPage *pv_spectrum_page(PvResult *result, const PvSpectrumExtras *extras, PvSpectrumStyle style,
                         PvViewport viewport);

/* Only the first channel, to compare with stored traces. */
PvPage *pv_spectrum_comparison_page(const PvResult *result, PvSmoothing smoothing);

/* Opens the spectrum on the ranges that the user left it with. */
#pragma once

#include "app/analyze/spectrum-view.h"

void pv_remember_zoom(PvSpectrumView *spectrum);

/* The first channel of a spectrum result as a page, to compare with stored traces. */
#pragma once

#include "dsp/smoothing.h"
#include "engine/analyzer.h"
#include "plot/page.h"

PvPage *pv_spectrum_page(const PvResult *result, PvSmoothing smoothing);

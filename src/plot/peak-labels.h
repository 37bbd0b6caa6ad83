/* Marks peaks, and finds room for a label beside each. */
#pragma once

#include "plot/reading.h"

/* In order, leaving out any whose label would collide with an earlier one, with `taken`, or with
 * one of `traces`, an array of PvPolyline. */
void pv_peak_labels_draw(const PvReading *peaks, size_t count, const PvFrame *frame,
                         const PvCanvas *canvas, PvRect taken, const GPtrArray *traces);

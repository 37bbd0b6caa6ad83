/* The noise that the user has drawn, on the spectrum's axes. */
#pragma once

#include "dsp/noise-sketch.h"
#include "measurements/spectrum/traces.h"
#include "plot/chart.h"

/* A density lies at the height where the spectrum shows noise of that density. */
typedef struct {
    const PvSpectrumResult *spectrum;
    PvSpectrumStyle style;
} PvSketchScale;

/* What a place on the axes stands for. */
PvSketchPoint pv_sketch_scale_point(const PvSketchScale *scale, double frequency_hz,
                                    double level_db);

void pv_sketch_add(const PvNoiseSketch *sketch, const PvSketchScale *scale, PvChart *chart);

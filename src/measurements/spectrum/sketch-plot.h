/* The noise that the user has drawn, on the spectrum's axes. */
#pragma once

#include "dsp/noise-sketch.h"
#include "measurements/spectrum/plot.h"

/* A density lies at the height where the spectrum shows noise of that density. */
typedef struct {
    const PvSpectrumResult *spectrum;
    PvSpectrumStyle style;
} PvSketchScale;

/* What a place on the axes stands for. */
PvSketchPoint pv_sketch_scale_point(const PvSketchScale *scale, double frequency_hz,
                                    double level_db);

void pv_sketch_plot_draw(const PvNoiseSketch *sketch, const PvSketchScale *scale,
                         const PvCanvas *canvas, const PvFrame *frame);

/* Sampled signals over time or lag: sample by sample, or from far away. Each borrows its values. */
#pragma once

#include "dsp/envelope.h"
#include "plot/frame.h"

typedef struct {
    PvSamples samples;
    double start; /* of the first sample, in the x axis's unit */
    double step;
} PvWave;

/* Likewise, of a signal whose extremes alone are at hand. */
typedef struct {
    const PvEnvelope *envelope;
    double start;
    double step;
} PvOutline;

static inline PvPoint pv_wave_point(const PvWave *wave, size_t index)
{
    return (PvPoint){wave->start + (double)index * wave->step, wave->samples.values[index]};
}

/* Where samples share a pixel their extremes are drawn. Where they lie far apart they are marked,
 * and joined by sinc interpolation. */
void pv_wave_draw(const PvWave *wave, const PvCanvas *canvas, const PvFrame *frame, double width,
                  PvColour colour);

/* As a filled band. Silence is still a line. */
void pv_outline_draw(const PvOutline *outline, const PvCanvas *canvas, const PvFrame *frame,
                     PvColour colour);

/* The largest magnitude within an x range. */
double pv_wave_peak(const PvWave *wave, PvAxis x);
double pv_outline_peak(const PvOutline *outline, PvAxis x);

/* Sampled signals over time or lag: on screen, and as a figure. */
#pragma once

#include "dsp/samples.h"
#include "plot/figure.h"
#include "plot/legend.h"

/* It borrows its samples and its name. */
typedef struct {
    PvSamples samples;
    double start; /* of the first sample, in the x axis's unit */
    double step;
    const char *name;
    PvColour colour;
    bool broad; /* so that it still shows beside a trace that lies on it */
} PvWave;

/* Where samples share a pixel their extremes are drawn. Where they lie far apart they are marked,
 * and joined by sinc interpolation. They are named in `legend`. */
void pv_waves_draw(const PvWave *waves, size_t count, const PvCanvas *canvas, const PvFrame *frame,
                   PvLegend *legend);

/* Above the plot if there is room beside `y_title`, since waves leave no corner empty. */
void pv_waves_draw_legend(const PvLegend *legend, const PvCanvas *canvas, const PvFrame *frame,
                          const char *y_title);

/* The largest magnitude within an x range. */
double pv_waves_peak(const PvWave *waves, size_t count, PvAxis x);

typedef struct {
    PvFigureText text;
    const char *x_title;
    const char *y_title;
} PvWavesFigure;

/* Over the whole of the first wave. */
bool pv_waves_figure_save(const PvWave *waves, size_t count, PvWavesFigure words, const char *path,
                          PvExportFormat format, GError **error);

/* The picture of a chart: its frame, graphs, labels and legend, and the reading under a cursor. */
#pragma once

#include "plot/chart.h"
#include "plot/frame.h"

/* Fits a frame from pv_frame_lay_out() to the chart's kind. */
void pv_chart_lay_out(const PvChart *chart, const PvCanvas *canvas, PvFrame *frame);

typedef struct {
    const PvGraph *graph; /* NULL if there is nothing to read */
    size_t index;
} PvChartPick;

/* The point nearest to a place given in fractions of the axes, which may be NaN. */
PvChartPick pv_chart_pick(const PvChart *chart, const PvFrame *frame, PvPoint fractions);

/* "Leq: 1000 Hz, 62.1 dB", or without a point the names of the graphs. The caller frees it. */
char *pv_chart_text(const PvChart *chart, PvChartPick pick);

/* Paints all of the frame's bounds. */
void pv_chart_draw(const PvChart *chart, const PvCanvas *canvas, const PvFrame *frame,
                   PvChartPick pick);

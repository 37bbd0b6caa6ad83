/* Names the graphs of a chart, in a corner of its area. */
#pragma once

#include "plot/graph.h"

#define PV_LEGEND_MAX 16

/* It borrows their names. */
typedef struct {
    size_t count;
    PvGraphStyle entries[PV_LEGEND_MAX];
} PvLegend;

/* Returns the space that it took: none for a single trace, or if it would hide most of the plot. */
PvRect pv_legend_draw(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas);

/* In one line above the area, ending at its right edge. For a plot with no empty corner. */
void pv_legend_draw_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas);

/* Has that line room beside the title? */
bool pv_legend_fits_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas,
                          const char *y_title);

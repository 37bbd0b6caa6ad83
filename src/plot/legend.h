/* Names the traces of a plot, in a corner of its area. */
#pragma once

#include "plot/frame.h"

#define PV_LEGEND_MAX 16

typedef enum {
    PV_SWATCH_LINE,
    PV_SWATCH_BAND,
    PV_SWATCH_DASHES,
    PV_SWATCH_DOT,
} PvSwatch;

/* Starts as zeros. */
typedef struct {
    size_t count;
    struct {
        char name[96];
        PvColour colour;
        PvSwatch swatch;
    } entries[PV_LEGEND_MAX];
} PvLegend;

void pv_legend_add(PvLegend *legend, const char *name, PvColour colour, PvSwatch swatch);

/* Returns the space that it took: none for a single trace, or if it would hide most of the plot. */
PvRect pv_legend_draw(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas);

/* In one line above the area, ending at its right edge. For a plot with no empty corner. */
void pv_legend_draw_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas);

/* Has that line room beside the title? */
bool pv_legend_fits_above(const PvLegend *legend, const PvFrame *frame, const PvCanvas *canvas,
                          const char *y_title);

/* A page for a report, as PNG, SVG or PDF: a title, room for a plot, and a caption.
 * It is always light, for print. Any thread may make one. */
#pragma once

#include "formats/export.h"
#include "plot/canvas.h"

typedef struct {
    const char *title;
    const char *caption;
    const char *warning; /* or NULL */
} PvFigureText;

/* For measuring what a figure will hold. */
#define PV_FIGURE_WIDTH 1000
#define PV_FIGURE_PIXELS 2000 /* across a PNG */
PvTypesetter *pv_figure_typesetter_new(void);

typedef struct PvFigure PvFigure;

/* It is `extra_em` taller than usual. */
PvFigure *pv_figure_new(const char *path, PvExportFormat format, PvFigureText text, double extra_em,
                        GError **error);

/* Discards the figure, unless it was saved. */
void pv_figure_free(PvFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFigure, pv_figure_free)

/* What to draw the plot on, and where. */
const PvCanvas *pv_figure_canvas(const PvFigure *figure);
PvRect pv_figure_plot_bounds(const PvFigure *figure);

bool pv_figure_save(PvFigure *figure, GError **error);

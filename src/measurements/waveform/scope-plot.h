/* The picture of a scope frame: input, filtered, fit and residual. A frame's axes are in
 * milliseconds and in full scale; they are labelled in whatever units suit the range. */
#pragma once

#include "measurements/waveform/scope-traces.h"

typedef struct {
    bool fit_wanted;
    PvStretch selection;
    double cursor_ms; /* or NaN */
} PvScopeStyle;

/* Centred on zero, with room for what is in view. */
PvAxis pv_scope_plot_amplitude_axis(const PvScopeFrame *scope, PvAxis time_ms);

/* A low pane gives most of its margins to the waves. */
void pv_scope_plot_lay_out(PvScopeStyle style, const PvCanvas *canvas, PvFrame *frame);

/* Paints all of the frame's bounds. `scope` may be NULL. Returns the cursor's reading, or else how
 * the fit went, which the caller frees. */
char *pv_scope_plot_draw(const PvScopeFrame *scope, PvScopeStyle style, const PvCanvas *canvas,
                         const PvFrame *frame);

typedef struct {
    PvScopeStyle style;
    PvAxis time_ms;
    PvAxis amplitude;
} PvScopeFigure;

bool pv_scope_figure_save(const PvScopeFrame *scope, PvScopeFigure view, const char *path,
                          PvExportFormat format, GError **error);

/* The picture of a scope frame: input, filtered, fit and residual, in milliseconds from the
 * trigger. */
#pragma once

#include "engine/scope.h"
#include "plot/waves.h"

typedef struct {
    bool fit_wanted;
    PvSelection selection;
    double cursor_ms; /* or NaN */
} PvScopeStyle;

double pv_scope_plot_peak(const PvScopeFrame *scope, PvAxis time_ms);

/* The cursor's reading, or else how the fit went. The caller frees it. `scope` may be NULL. */
char *pv_scope_plot_caption(const PvScopeFrame *scope, PvScopeStyle style);

/* Paints all of the frame's bounds. `scope` may be NULL. */
void pv_scope_plot_draw(const PvScopeFrame *scope, PvScopeStyle style, const char *caption,
                        const PvCanvas *canvas, const PvFrame *frame);

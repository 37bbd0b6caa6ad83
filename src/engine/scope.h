/* Triggers a waveform result and fits its trigonometric polynomial.
 *
 * This is apart from the analyzer, so that a frozen waveform can be fitted again with another
 * degree or span. It plans transforms, so it belongs on a worker thread; one at a time may use a
 * scope. */
#pragma once

#include "engine/waveform-analyzer.h"

#define PV_SELECTION_SAMPLES_MAX 65536

/* In seconds from the trigger. Empty when the ends are equal. */
typedef struct {
    double start_s;
    double end_s;
} PvSelection;

typedef struct {
    bool fit;
    PvFitRequest request;
    PvSelection selection; /* the span to fit; if empty, the usual length from the trigger on */
} PvScopeSettings;

typedef struct {
    PvResult *result;
    double origin; /* the trigger's position among the result's samples: time 0 */
    bool triggered;

    /* The fit is of the filtered sound if there is one. These are zeros if there is no fit. */
    size_t fit_start;
    PvTrigFit fit;
    double *residual;
    double *storage;
} PvScopeFrame;

void pv_scope_frame_free(PvScopeFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScopeFrame, pv_scope_frame_free)

/* The input's samples in a selection, cut to what there is. */
PvSamples pv_scope_frame_select(const PvScopeFrame *frame, PvSelection selection);

typedef struct PvScope PvScope;

PvScope *pv_scope_new(void);
void pv_scope_free(PvScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScope, pv_scope_free)

PvScopeFrame *pv_scope_frame(PvScope *scope, PvResult *waveform, PvScopeSettings settings);

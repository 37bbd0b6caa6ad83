/* Triggers a waveform result, fetches the samples that a long take lacks, and fits the
 * trigonometric polynomial.
 *
 * This is apart from the analyzer, so that a frozen waveform can be fitted again with another
 * degree or span. It plans transforms and reads files, so it belongs on a worker thread; one at a
 * time may use a scope.
 *
 * Times are in seconds: from the trigger for live sound, and from its start for a take. */
#pragma once

#include "acoustics/trig-fitter.h"
#include "measurements/waveform/reader.h"

#define PV_SELECTION_SAMPLES_MAX 65536
/* A take's envelope serves a view that is wider than this many samples. */
#define PV_SCOPE_VIEW_SAMPLES_MAX 524288

typedef struct {
    bool fit;
    PvFitRequest request;
    /* The span to fit. If it is empty, the usual length is taken: from the trigger on, or where a
     * take is loudest in view. */
    PvStretch selection;
    PvStretch view;
} PvScopeSettings;

/* Immutable, and counted by reference. */
typedef struct {
    PvRef ref;
    PvResult *result;
    PvResult *samples; /* the same, or a part of a long take around the view; or NULL */
    double origin;     /* the position of time 0 among those samples */
    bool triggered;

    /* The fit is of the filtered sound if there is one. Without a fit, all but `fitted` are 0. */
    PvStretch fitted; /* where it was tried, from its first sample on */
    PvTrigFit fit;
    double *residual;
    double *storage;
} PvScopeFrame;

PvScopeFrame *pv_scope_frame_ref(PvScopeFrame *frame);
void pv_scope_frame_unref(PvScopeFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScopeFrame, pv_scope_frame_unref)

/* Does the frame hold every sample that the sound has in that stretch? */
bool pv_scope_frame_holds(const PvScopeFrame *frame, PvStretch stretch);

typedef struct PvScope PvScope;

PvScope *pv_scope_new(void);
void pv_scope_free(PvScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScope, pv_scope_free)

PvScopeFrame *pv_scope_frame(PvScope *scope, PvResult *waveform, PvScopeSettings settings);

/* The settings that change while sound is playing, without restarting anything.
 * One thread writes them and the analysis thread reads them, each field on its own. */
#pragma once

#include "acoustics/trig-fitter.h"
#include "base/ref.h"
#include "dsp/noise-sketch.h"

typedef enum {
    PV_LISTEN_OFF,
    PV_LISTEN_INPUT,
    PV_LISTEN_FILTERED,
    PV_LISTEN_REMOVED,
    PV_LISTEN_FIT,
} PvListening;

#define PV_LISTENING_COUNT (PV_LISTEN_FIT + 1)

typedef struct {
    PvRef ref;
    _Atomic PvListening listening;
    _Atomic double limit_db;
    _Atomic PvFitBasis basis;
    _Atomic size_t degree;
    _Atomic float sketch[PV_SKETCH_CELLS];
    _Atomic unsigned sketch_revision;
} PvControls;

static inline PvControls *pv_controls_new(void)
{
    PvControls *controls = g_new0(PvControls, 1);
    pv_ref_init(&controls->ref);
    return controls;
}

static inline PvControls *pv_controls_ref(PvControls *controls)
{
    pv_ref_acquire(&controls->ref);
    return controls;
}

static inline void pv_controls_unref(PvControls *controls)
{
    if (pv_ref_release(&controls->ref))
        g_free(controls);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvControls, pv_controls_unref)

static inline void pv_controls_write_sketch(PvControls *controls, const PvNoiseSketch *sketch)
{
    for (size_t cell = 0; cell < PV_SKETCH_CELLS; cell++)
        controls->sketch[cell] = sketch->density[cell];
    controls->sketch_revision++;
}

/* False if there is nothing newer than `revision`. A copy that meets a write is mended by the next.
 */
static inline bool pv_controls_read_sketch(PvControls *controls, unsigned *revision,
                                           PvNoiseSketch *sketch)
{
    const unsigned newest = controls->sketch_revision;
    if (newest == *revision)
        return false;
    for (size_t cell = 0; cell < PV_SKETCH_CELLS; cell++)
        sketch->density[cell] = controls->sketch[cell];
    *revision = newest;
    return true;
}

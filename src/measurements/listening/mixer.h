/* Makes the sound that the user listens to, and cross-fades when they choose another.
 * The fit is heard by fitting half-overlapping spans and adding them under a Hann window.
 * Only making a mixer allocates. */
#pragma once

#include "measurements/filter/controls.h"

#define PV_MIXER_FADE_S 0.03

typedef struct PvMixer PvMixer;

PvMixer *pv_mixer_new(double sample_rate_hz);
void pv_mixer_free(PvMixer *mixer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvMixer, pv_mixer_free)

/* Finite and aligned. The pairs are left and right, which may be the same. */
typedef struct {
    const double *input[2];
    const double *filtered[2];
    const double *shown; /* the one of `filtered` whose fit is heard, on both sides */
    size_t count;        /* at most PV_BLOCK_FRAMES_MAX */
} PvHeard;

void pv_mixer_process(PvMixer *mixer, PvControls *controls, const PvHeard *heard,
                      double *const out[2]);

/* Has it faded out? */
bool pv_mixer_is_silent(const PvMixer *mixer);

/* Plays the mixer's sound for as long as the user listens, and holds no output device otherwise. */
#pragma once

#include "engine/controls.h"

typedef struct PvListener PvListener;

/* `controls` must outlive it. */
PvListener *pv_listener_new(PvControls *controls, double sample_rate_hz);
void pv_listener_free(PvListener *listener);

/* As pv_mixer_process(). Never allocates. */
void pv_listener_push(PvListener *listener, const double *input, const double *filtered,
                      size_t count);

/* Opens or closes the output as needed. Returns why it cannot play, borrowed, or NULL. */
const GError *pv_listener_tend(PvListener *listener);

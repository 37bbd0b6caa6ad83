/* Plays the ring that the parent fills, on the default output. */
#pragma once

#include "audio/helper/desktop.h"

/* Returns only with an error. */
void pv_playback_run(PvDesktop *desktop, double sample_rate_hz, GError **error);

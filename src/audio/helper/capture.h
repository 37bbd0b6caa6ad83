/* Records from a device into the ring that the parent reads. */
#pragma once

#include "audio/helper/desktop.h"

/* Announces the device once it runs, and returns only with an error or after a setback.
 * A `sample_rate_hz` of 0 is the device's own. */
void pv_capture_run(PvDesktop *desktop, const char *name, double sample_rate_hz, GError **error);

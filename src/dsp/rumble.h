/* Rumble has few bins and swells at random, so a gain would often take it for signal. Under the
 * lowest voices it is therefore given a wide margin, unless it is faint beside the sound. */
#pragma once

#include <stddef.h>

/* Raises `noise` in place. `measured` is |S|² + |N|². */
void pv_rumble_raise(double *noise, const double *measured, size_t bin_count, double bin_hz);

/* Estimates the noise beneath a sound, from the sound itself.
 *
 * In each band of each periodogram it takes the lower quartile across frequency, which passes under
 * the partials of a held note. Of those it takes a low percentile across time, which passes under
 * drums and speech. The floor is smooth, so a hum counts as sound. Only making one allocates. */
#pragma once

#include <glib.h>

typedef struct PvNoiseFloor PvNoiseFloor;

/* Each new periodogram multiplies the weight of the earlier ones by `decay`. */
PvNoiseFloor *pv_noise_floor_new(size_t size, double sample_rate_hz, double decay);
void pv_noise_floor_free(PvNoiseFloor *floor);

void pv_noise_floor_add(PvNoiseFloor *floor, const double *power);

/* In the periodograms' units. Zeros if there has been only digital silence. */
void pv_noise_floor_estimate(PvNoiseFloor *floor, double *noise);

/* Seeded Gaussian noise with an RMS of 1, white or pink. */
#pragma once

#include <glib.h>

typedef struct PvNoise PvNoise;

PvNoise *pv_noise_new(guint32 seed, double sample_rate_hz);
void pv_noise_free(PvNoise *noise);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvNoise, pv_noise_free)

double pv_noise_white(PvNoise *noise);

/* Falls 3 dB an octave, within 0.1 dB from 20 Hz to a tenth of the sample rate and within 1 dB
 * from there to 0.4 of it. */
double pv_noise_pink(PvNoise *noise);

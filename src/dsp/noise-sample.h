/* The spectrum of a stretch that holds only noise. */
#pragma once

#include "dsp/samples.h"

/* Sets the ⌊size/2⌋ + 1 values of `noise` to E|X_k|² / Σw². The broad part is smoothed, since a
 * short sample leaves it ragged; lines such as hum are kept sharp. The samples must be finite. */
void pv_noise_from_sample(PvSamples sample, size_t size, double *noise);

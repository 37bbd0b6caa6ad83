/* The sine and cosine transforms of N ≥ 1 values, for k = 0 … N − 1. Either may work in place. */
#pragma once

#include "dsp/samples.h"

/* F_k = Σ f_j sin(πjk/N), so f_0 has no effect. Twice applied, it gives N/2 times the rest. */
void pv_sine_transform(PvSamples values, double *transform);

/* F_k = Σ f_j cos(πjk/N), for j = 0 … N − 1. It is not its own inverse. */
void pv_cosine_transform(PvSamples values, double *transform);

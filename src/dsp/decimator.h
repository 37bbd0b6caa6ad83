/* Halves a sample rate. Output m is the sound at input 2m, so there is no delay to allow for; it
 * only comes PV_DECIMATOR_REACH inputs late. Up to PV_DECIMATOR_BAND of the new rate, the gain is 1
 * and aliases are absent, both within 10⁻⁶. Only making a decimator allocates. */
#pragma once

#include "dsp/history.h"

#define PV_DECIMATOR_BAND 0.4
#define PV_DECIMATOR_REACH 43

typedef struct {
    PvHistory input;
    int64_t centre;                            /* of the next output */
    double taps[(PV_DECIMATOR_REACH + 1) / 2]; /* at ±1, ±3, …; the even ones are zero */
} PvDecimator;

PvDecimator pv_decimator_make(size_t most_written);
void pv_decimator_clear(PvDecimator *decimator);

/* Returns what it wrote to `out`, which may be the input's own array. */
PvSamples pv_decimator_process(PvDecimator *decimator, PvSamples input, double *out);

/* Where a response R is weak, dividing by it would raise even the little noise that Φ leaves. So Φ
 * is also held under U|R|² / (U|R|² + |N|²), with U the signal's mean density before the response.
 */
#pragma once

#include "dsp/samples.h"

typedef struct {
    size_t count;
    double *response; /* |R|² */
    double *values;
} PvResponseCeiling;

/* On the grid of a transform of `size` samples. */
PvResponseCeiling pv_response_ceiling_make(PvSamples response, size_t size);
void pv_response_ceiling_clear(PvResponseCeiling *ceiling);

/* `measured` is |S|² + |N|². */
void pv_response_ceiling_update(const PvResponseCeiling *ceiling, const double *measured,
                                const double *noise);

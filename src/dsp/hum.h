/* Foretells the mains hum in a stream, sample by sample, so that it can be subtracted. A gain would
 * take all the sound within some 20 Hz of each harmonic; subtracting takes a fraction of a hertz.
 * The result does not depend on how the stream is cut. Only making one allocates. */
#pragma once

#include "dsp/exchange.h"
#include "dsp/samples.h"

#include <glib.h>

typedef struct PvHum PvHum;

/* It works on frames of `size` samples, which is a power of two and about a sixth of a second.
 * `drawn` is on their grid, and is borrowed or NULL: harmonics stay where it is not NAN. */
PvHum *pv_hum_new(size_t size, double sample_rate_hz, const double *drawn);
void pv_hum_free(PvHum *hum);

/* Goes back to the start of a stream that opens with these samples. It reads them backward, so that
 * the hum is known from the first one on. */
void pv_hum_prime(PvHum *hum, PvSamples opening);

/* Writes the hum that is in the input, with no delay. The two must not overlap. */
void pv_hum_process(PvHum *hum, PvTransfer transfer);

/* Fades to the hum as it is known. That happens by itself at each frame. */
void pv_hum_renew(PvHum *hum);

bool pv_hum_is_present(const PvHum *hum);

/* Adds the lines to a spectrum on that grid, in the units of wiener.h. */
void pv_hum_add_lines(const PvHum *hum, double *noise);

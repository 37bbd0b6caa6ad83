/* The sharp spectrogram: each bin's power is moved to the time and frequency that it came from.
 * Each octave has frames of its own length. docs/mathematics-music.md has the method.
 * Only making a reassigner allocates. */
#pragma once

#include "dsp/power-map.h"
#include "dsp/samples.h"

#define PV_REASSIGN_LONGEST_S 1.7
#define PV_REASSIGN_SHORTEST_S 0.04
#define PV_REASSIGN_LEAST_RATE_HZ 500

/* How much sound on either side of a moment its column depends on. */
#define PV_REASSIGN_REACH_S 2.2

typedef struct PvReassigner PvReassigner;

/* It fills `map`, which must outlive it. */
PvReassigner *pv_reassigner_new(PvPowerMap *map, double sample_rate_hz, size_t most_written);
void pv_reassigner_free(PvReassigner *self);

/* The samples are finite. Returns the map's time that the shortest frames have reached; the bass
 * follows later. */
double pv_reassigner_push(PvReassigner *self, PvSamples samples);

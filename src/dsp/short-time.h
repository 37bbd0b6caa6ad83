/* The plain spectrogram: a column is the mean spectrum of the segments centred in it, and a cell is
 * the highest of its bins. Only making one allocates. */
#pragma once

#include "dsp/power-map.h"
#include "dsp/samples.h"
#include "dsp/welch-settings.h"

typedef struct PvShortTime PvShortTime;

/* It fills `map`, which must outlive it. Segments overlap as the settings say, or more.
 * Up to `threads` share the work on a fixed map, with the same result. */
PvShortTime *pv_short_time_new(PvPowerMap *map, const PvWelchSettings *settings,
                               double sample_rate_hz, unsigned threads);
void pv_short_time_free(PvShortTime *self);

/* The samples are finite. Returns the map's time up to which it is filled, once settled. */
double pv_short_time_push(PvShortTime *self, PvSamples samples);

/* Waits for the other threads, which then leave the map alone until the next push. */
void pv_short_time_settle(PvShortTime *self);

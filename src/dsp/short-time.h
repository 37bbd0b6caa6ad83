/* The plain spectrogram: a column is the mean spectrum of the segments centred in it, and a cell is
 * the highest of its bins. Only making one allocates. */
#pragma once

#include "dsp/samples.h"
#include "dsp/sheet.h"
#include "dsp/welch-settings.h"

typedef struct PvShortTime PvShortTime;

/* It fills `sheet`, which must outlive it. Segments overlap as the settings say, or more.
 * Up to `threads` share the work on a fixed sheet, with the same result. */
PvShortTime *pv_short_time_new(PvSheet *sheet, const PvWelchSettings *settings,
                               double sample_rate_hz, unsigned threads);
void pv_short_time_free(PvShortTime *self);

/* The samples are finite. Returns the sheet's time up to which it is filled, once settled. */
double pv_short_time_push(PvShortTime *self, PvSamples samples);

/* Waits for the other threads, which then leave the sheet alone until the next push. */
void pv_short_time_settle(PvShortTime *self);

/* Cuts a stream into frames that overlap by half, and transforms them under the Hann window. Only
 * making one allocates. */
#pragma once

#include "dsp/samples.h"

#include <complex.h>
#include <stdbool.h>

typedef struct PvHannFrames PvHannFrames;

PvHannFrames *pv_hann_frames_new(size_t size);
void pv_hann_frames_free(PvHannFrames *frames);

/* Takes samples, moving them on, until a frame is whole or they run out. */
bool pv_hann_frames_next(PvHannFrames *frames, PvSamples *samples);
void pv_hann_frames_restart(PvHannFrames *frames);

/* As much of the present frame as is there. */
PvSamples pv_hann_frames_gathered(const PvHannFrames *frames);

/* A short frame is windowed over its own length. The bins are borrowed until the next call. */
const double complex *pv_hann_frames_transform(PvHannFrames *frames, PvSamples frame);

/* |X_k|² / Σw² of what is gathered, borrowed likewise. */
const double *pv_hann_frames_power(PvHannFrames *frames);

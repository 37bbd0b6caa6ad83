/* The direct DFT, the radix-2 FFT and FFTW, counted and timed on this computer. */
#pragma once

#include "lessons/lesson.h"

#define PV_RACE_SMALLEST 4
#define PV_RACE_LARGEST 4096

/* At every power of two up to `largest`. The readouts are for that one. */
PvPage *pv_race_page(size_t largest, guint32 seed);

/* Picks the same moment of each period of a sound, so that its picture holds still. */
#pragma once

#include "dsp/samples.h"

/* The position, in samples and fractions of one, at which the sound's fundamental last
 * crosses zero upward at or before `latest`. A level trigger would jump between the several
 * crossings of a rich or noisy wave; the fundamental has one phase, measured over all the samples.
 */
double pv_trigger_position(PvSamples samples, double period, double latest);

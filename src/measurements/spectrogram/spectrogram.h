/* How the spectrum changes over time. */
#pragma once

#include "measurements/measurement.h"

extern const PvMeasurement pv_measurement_spectrogram;

/* The power spectrum, and the list of its peaks. */
#pragma once

#include "measurements/measurement.h"
#include "measurements/spectrum/traces.h"

extern const PvMeasurement pv_measurement_spectrum;

PvSpectrumStyle pv_values_spectrum_style(const PvValues *values);

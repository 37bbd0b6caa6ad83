/* The pitch of a voice or an instrument. */
#pragma once

#include "acoustics/note.h"
#include "measurements/measurement.h"

extern const PvMeasurement pv_measurement_pitch;

PvTuning pv_values_tuning(const PvValues *values);

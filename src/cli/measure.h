/* The one command for every measurement. */
#pragma once

#include "cli/arguments.h"

extern const PvParameter pv_measure_output_parameters[];

/* With its parameters declared, and nothing given yet. */
PvArguments pv_measure_arguments(const PvMeasurement *measurement);

bool pv_measure(const PvMeasurement *measurement, const PvArguments *arguments, GError **error);

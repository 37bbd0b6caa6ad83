/* The one command for every measurement. */
#pragma once

#include "cli/arguments.h"

extern const PvParameter pv_measure_output_parameters[];

/* With its parameters declared, and nothing given yet. */
PvArguments pv_measure_arguments(const PvMeasurement *measurement);

/* With one input and one channel, a result that differs from the `earlier` figures gets a remark.
 * Those may be NULL. */
bool pv_measure(const PvMeasurement *measurement, const PvArguments *arguments,
                const PvFields *earlier, GError **error);

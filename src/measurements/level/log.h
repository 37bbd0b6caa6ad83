/* Runs the level meter over an input, and writes each row as it is finished. */
#pragma once

#include "measurements/measurement.h"

/* For PvLogging. The result's totals are those of the whole run. */
PvResult *pv_level_log(PvLog log, PvPipeline *pipeline, GError **error);

/* Runs the level meter over an input, and writes each row as it is finished. */
#pragma once

#include "base/job.h"
#include "engine/pipeline.h"
#include "formats/row-log.h"
#include "measurements/level/report.h"

typedef struct {
    PvPipeline *pipeline; /* with a source; its only analyzer keeps only new rows */
    PvRowLog *log;
    PvJob *job;   /* cancelling ends it early, as if the input had */
    GArray *rows; /* if set, it gets every PvLevelRow too */
} PvLevelLog;

/* Returns the last result, whose totals are those of the whole run. If the input or the log fails,
 * the rows until then have been written. */
PvResult *pv_level_log_run(PvLevelLog run, GError **error);

/* Puts those totals under the rows. */
bool pv_level_log_close(PvRowLog *log, const PvResult *result, GError **error);

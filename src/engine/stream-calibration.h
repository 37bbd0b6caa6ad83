/* Which of the remembered calibrations belongs to a channel of a stream. */
#pragma once

#include "acoustics/calibration.h"
#include "audio/stream.h"

/* The name that its calibration has, or is to have. The caller frees it. A file's is its whole
 * path, unless release 0.1.0 stored one under the name as it is typed here. */
char *pv_stream_calibration_source(const PvStreamInfo *stream, unsigned channel,
                                   const GPtrArray *calibrations);

/* Borrowed, or NULL. */
PvCalibration *pv_stream_calibration(const PvStreamInfo *stream, unsigned channel,
                                     const GPtrArray *calibrations);

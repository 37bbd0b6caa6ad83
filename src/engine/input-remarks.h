/* The remarks that any measurement can have, since they are about its input. */
#pragma once

#include "engine/result.h"

/* Adds those on the source, its volume, and dropped, invalid and clipped samples. */
void pv_remarks_add_input(PvRemarks *remarks, const PvStreamInfo *stream, uint64_t dropped_frames,
                          PvHealth health);

/* Adds one if the stream's volume is not the one that the calibration, which may be NULL, was made
 * at. */
void pv_remarks_add_calibration(PvRemarks *remarks, const PvStreamInfo *stream,
                                const PvCalibration *calibration);

/* In place of the count of invalid samples, for a display that it would keep changing. */
void pv_remarks_add_invalid_now(PvRemarks *remarks);

/* For a measurement that has found no energy at all. */
void pv_remarks_add_silence(PvRemarks *remarks);

/* A sentence for a live stream that is muted, or whose volume has just changed; otherwise NULL. The
 * caller frees it. */
char *pv_volume_notice(const PvStreamInfo *stream);

/* What every exported result says about where it came from, and how far to trust it. */
#pragma once

#include "acoustics/calibration.h"
#include "acoustics/health.h"
#include "base/table.h"
#include "engine/analyzer.h"
#include "engine/channels.h"

/* Adds the source, its span and channels, and the counts of dropped, clipped and invalid samples.
 */
void pv_provenance_add(PvFields *meta, const PvResult *result, PvChannels channels,
                       PvHealth health);

/* Only the part that is known before any sample. */
void pv_provenance_add_source(PvFields *meta, const PvStreamInfo *stream, PvChannels channels);

/* "Channel 1 · 0 to 2.15 s". The caller frees it. */
char *pv_provenance_text(const PvResult *result, PvChannels channels);

/* An array of translated sentences, one for each of those that is amiss. It may be empty. */
GPtrArray *pv_provenance_warnings(const PvResult *result, PvHealth health);

/* Adds a sentence if the stream's volume is not the one that the calibration, which may be NULL,
 * was made at. */
void pv_warnings_add_calibration(GPtrArray *warnings, const PvStreamInfo *stream,
                                 const PvCalibration *calibration);

/* The sentences in one string, which the caller frees; NULL if there are none. */
char *pv_warnings_join(const GPtrArray *warnings);

/* A sentence for a live stream that is muted, or whose volume has just changed; otherwise NULL. The
 * caller frees it. */
char *pv_volume_notice(const PvStreamInfo *stream);

/* Adds the calibration of a channel, which may be NULL, under names that start with `prefix`. */
void pv_provenance_add_calibration(PvFields *meta, const char *prefix,
                                   const PvCalibration *calibration);

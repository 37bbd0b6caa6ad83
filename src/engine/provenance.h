/* What every exported result says about where it came from, and how far to trust it. */
#pragma once

#include "base/table.h"
#include "engine/result.h"

/* A table with the result's remarks. Its `meta` has the source, the span, the channels and their
 * calibrations, and the counts of dropped, clipped and invalid samples. */
PvTable *pv_result_table_new(const PvResult *result, size_t row_count);

/* Adds the same to a table that has been made already. */
void pv_table_describe(PvTable *table, const PvResult *result);

/* Two parts of that, which are known before any sample. `calibration` may be NULL, and its names
 * start with `prefix`. */
void pv_provenance_add_source(PvFields *meta, const PvStreamInfo *stream, PvChannels channels);
void pv_provenance_add_calibration(PvFields *meta, const char *prefix,
                                   const PvCalibration *calibration);

/* What the names start with that belong to a result's channel at that place: "", "overlay_",
 * "overlay2_" and so on. */
const char *pv_overlay_prefix(unsigned place);

/* "Channel 1 · 0 to 2.15 s". The caller frees it. */
char *pv_provenance_text(const PvResult *result);

/* What the measurements of the lab share: each result says how it was calibrated, and how sound its
 * input was. */
#pragma once

#include "engine/provenance.h"

/* Such a result embeds this as its first member. */
typedef struct {
    PvResult base;
    PvChannels channels;
    PvHealth health;
    PvCalibration *calibration; /* of the first channel, or NULL */
} PvLabResult;

/* The part that a running analyzer keeps. */
typedef struct {
    PvChannels channels;
    PvHealth health;
    PvCalibration *calibration; /* borrowed from the analyzer */
    double sample_rate_hz;
    double clip_level;
    double ceiling; /* of the samples that were taken last */
} PvLabInput;

/* For the first `count` of the wanted channels. */
bool pv_lab_input_start(PvLabInput *input, const PvAnalyzer *analyzer, PvChannels wanted,
                        unsigned count, const PvStreamInfo *info, GError **error);

/* One of those channels as sound, after its samples have been counted. */
void pv_lab_input_take(PvLabInput *input, const PvBlock *block, unsigned which, double *samples);

PvLabResult pv_lab_result_make(const PvLabInput *input);

/* A `clear_result`, or part of one. */
void pv_lab_result_clear(PvResult *result);

/* With the provenance, the calibration and any warnings in its `meta`. `remark` may be NULL. */
PvTable *pv_lab_table_new(const PvLabResult *result, const char *remark, size_t row_count);

/* The warnings and then the remark in one text, which the caller frees; NULL if there are none. */
char *pv_lab_warning(const PvLabResult *result, const char *remark);

/* "Channel 1 · 0 to 2.15 s · 48 kHz · SETTINGS · not calibrated". The caller frees it. */
char *pv_lab_caption(const PvLabResult *result, const char *settings);

/* The transfer function between two channels. A microphone's response is taken out of the
 * magnitude. */
#pragma once

#include "acoustics/transfer.h"
#include "engine/analyzer.h"
#include "engine/provenance.h"
#include "engine/values.h"

typedef struct {
    PvChannels channels; /* the measured one, then the reference */
    PvWelchSettings welch;
    PvSmoothing smoothing;
    bool delay_is_given;
    int64_t delay; /* in samples */
    bool tracking; /* as in PvDualSettings */
} PvTransferSettings;

PvAnalyzer *pv_transfer_analyzer_new(PvTransferSettings settings);

typedef struct {
    PvResult base; /* its one channel is the measured one, and its health is that of both */
    PvTransferSettings settings;
    PvTransferFunction function;
} PvTransferResult;

const PvTransferResult *pv_transfer_result(const PvResult *result);

/* The caller frees these. */
PvTable *pv_transfer_table(const PvResult *result, const PvValues *values);
PvResponse *pv_transfer_trace(const PvResult *result, const PvValues *values);

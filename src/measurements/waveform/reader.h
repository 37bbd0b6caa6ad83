/* The waveform of a take that stands still, at any length and in bounded memory. The filter surveys
 * the take first, so its output is what saving that stretch would give. It belongs on a worker
 * thread. */
#pragma once

#include "base/job.h"
#include "engine/transport.h"
#include "measurements/waveform/result.h"

/* Of a longer take there are only the envelopes. The frozen minute at 48 kHz fits. */
#define PV_WAVEFORM_HELD_MAX ((size_t)1 << 22)

/* It borrows all that it names. */
typedef struct {
    PvInput take;
    PvWaveformSettings settings;
    GPtrArray *calibrations; /* or NULL */
    PvStretch analysed;      /* by the spectrum, for the filtered one; empty for all */
    double moment_s;         /* the playhead, or NaN */
    /* May be NULL. Now and then it takes a result so far, if the take is too long to hold. */
    void (*preview)(PvJob *job, PvResult *result);
} PvWaveformRequest;

/* Once the job is cancelled, this gives NULL without an error. */
PvResult *pv_waveform_read(const PvWaveformRequest *request, PvJob *job, GError **error);

/* What the result covers, even if not all of that has been read yet. */
PvStretch pv_waveform_extent(const PvResult *result);

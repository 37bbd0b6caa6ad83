/* The waveform of a take that stands still, at any length and in bounded memory. The filter surveys
 * the take first, so its output is what saving that stretch would give. It belongs on a worker
 * thread. */
#pragma once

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
} PvWaveformRequest;

/* A kind of audience has this as its first member. Both are called on the reader's thread. */
typedef struct PvWaveformAudience PvWaveformAudience;
struct PvWaveformAudience {
    bool (*has_left)(PvWaveformAudience *audience);
    /* Now and then takes a result so far, if the take is too long to hold. */
    void (*preview)(PvWaveformAudience *audience, PvResult *result);
};

/* `audience` may be NULL. Once it has left, this gives NULL without an error. */
PvResult *pv_waveform_read(const PvWaveformRequest *request, PvWaveformAudience *audience,
                           GError **error);

/* What the result covers, even if not all of that has been read yet. */
PvStretch pv_waveform_extent(const PvResult *result);

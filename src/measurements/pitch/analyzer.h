/* The pitch of one channel over time, and the partials of its note. */
#pragma once

#include "acoustics/pitch.h"
#include "engine/analyzer.h"

#define PV_PITCH_RECENT_S 30.0

typedef enum {
    PV_PITCH_RECENT, /* the latest points, and the note that sounds now */
    PV_PITCH_WHOLE,  /* all points, and the sustained note. It grows as it runs: 12 MB an hour */
} PvPitchScope;

PvAnalyzer *pv_pitch_analyzer_new(PvChannels channels, PvPitchScope scope);

/* Both are NaN where a partial is missing. */
typedef struct {
    double level_dbfs;
    double cents; /* from a whole multiple of the pitch */
} PvPartial;

typedef struct {
    PvResult base;
    PvPitchScope scope;
    PvPitchPoint *points; /* timed from the start of the analysis */
    size_t count;
    double frequency_hz; /* of the note; NaN if there is none */
    PvPartial partials[PV_PARTIALS_MAX];
} PvPitchResult;

/* NULL stays NULL. */
const PvPitchResult *pv_pitch_result(const PvResult *result);

/* A room, from its impulse response or from a recording of the sweep. It gathers the whole stream,
 * and has a result only when that has ended. */
#pragma once

#include "acoustics/room.h"
#include "dsp/sweep.h"
#include "engine/analyzer.h"
#include "engine/provenance.h"

typedef struct {
    PvChannels channels; /* the first is used */
    unsigned fraction;
    unsigned smoothing; /* of the frequency response: 1/smoothing of an octave */
    bool swept;         /* the stream is a recording of this sweep, at this level */
    PvSweep sweep;
    double level_dbfs;
} PvRoomSettings;

PvAnalyzer *pv_room_analyzer_new(PvRoomSettings settings);

typedef struct {
    PvResult base;
    PvRoomSettings settings;
    GArray *impulse; /* of doubles */
    PvRoom room;
    PvResponse *response; /* without the microphone's own */
} PvRoomResult;

const PvRoomResult *pv_room_result(const PvResult *result);

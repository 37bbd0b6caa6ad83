/* Where the user is in a take: a file, or the frozen last minute of live input. From that follows
 * what is played and what is analysed. Times are seconds from the take's start. */
#pragma once

#include "audio/source.h"

/* Empty when its ends are equal. */
typedef struct {
    double start_s;
    double end_s;
} PvStretch;

static inline bool pv_stretch_is_empty(PvStretch stretch)
{
    return stretch.end_s <= stretch.start_s;
}

typedef struct {
    double duration_s; /* 0 until it is known */
    double position_s; /* the playhead, or NaN if there is none */
    PvStretch selection;
    bool playing;
    bool loop;
} PvTransport;

/* Stopped, with neither playhead nor selection. */
PvTransport pv_transport_make(double duration_s);

/* Each keeps within the take. Seeking ends the selection, unless it is playing and stays inside. */
void pv_transport_seek(PvTransport *transport, double seconds);
void pv_transport_select(PvTransport *transport, double from_s, double to_s);

/* From the playhead if something is left there, or else from the start of what is to be played. */
void pv_transport_play(PvTransport *transport);
PvCue pv_transport_cue(const PvTransport *transport, double jump_s);

/* How much a view needs around the playhead, to show the sound at that moment. */
typedef struct {
    double before_s;
    double after_s;
} PvMoment;

/* What is analysed while it is not playing: the selection, or else the moment at the playhead, or
 * else all of it, which is the empty stretch. */
PvStretch pv_transport_analysed(const PvTransport *transport, PvMoment moment);

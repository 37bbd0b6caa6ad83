#include "engine/transport.h"

#include <math.h>

#define SHORTEST_S 0.001
#define AS_GOOD_AS_ENDED_S 0.05

PvTransport pv_transport_make(double duration_s)
{
    return (PvTransport){.duration_s = duration_s, .position_s = (double)NAN};
}

static double confine(const PvTransport *transport, double seconds)
{
    return CLAMP(seconds, 0, fmax(transport->duration_s - SHORTEST_S, 0));
}

void pv_transport_seek(PvTransport *transport, double seconds)
{
    const PvStretch selection = transport->selection;
    transport->position_s = confine(transport, seconds);
    if (!transport->playing || seconds < selection.start_s || seconds >= selection.end_s)
        transport->selection = (PvStretch){0};
}

void pv_transport_select(PvTransport *transport, double from_s, double to_s)
{
    const PvStretch wanted = {confine(transport, fmin(from_s, to_s)),
                              fmin(fmax(from_s, to_s), transport->duration_s)};
    const bool usable = wanted.end_s - wanted.start_s >= SHORTEST_S;
    transport->selection = usable ? wanted : (PvStretch){0};
    if (usable && !transport->playing)
        transport->position_s = (double)NAN;
    else if (usable &&
             !(transport->position_s >= wanted.start_s && transport->position_s < wanted.end_s))
        transport->position_s = wanted.start_s;
}

static PvStretch played(const PvTransport *transport)
{
    return pv_stretch_is_empty(transport->selection) ? (PvStretch){0, transport->duration_s}
                                                     : transport->selection;
}

void pv_transport_play(PvTransport *transport)
{
    if (!(transport->position_s < played(transport).end_s - AS_GOOD_AS_ENDED_S))
        transport->position_s = played(transport).start_s;
    transport->playing = true;
}

PvCue pv_transport_cue(const PvTransport *transport, double jump_s)
{
    const PvStretch selection = transport->selection;
    return (PvCue){selection.start_s, pv_stretch_is_empty(selection) ? HUGE_VAL : selection.end_s,
                   transport->loop, jump_s};
}

PvStretch pv_transport_analysed(const PvTransport *transport, PvMoment moment)
{
    if (!pv_stretch_is_empty(transport->selection) || isnan(transport->position_s))
        return transport->selection;

    /* At the ends, a moment that looks both ways moves inward to keep its length. */
    const double length_s = moment.before_s + moment.after_s;
    const double least_end_s = moment.after_s > 0 ? length_s : SHORTEST_S;
    const double end_s =
        fmin(fmax(transport->position_s + moment.after_s, least_end_s), transport->duration_s);
    return (PvStretch){fmax(end_s - length_s, 0), end_s};
}

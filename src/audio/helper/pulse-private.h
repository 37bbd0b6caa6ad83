/* What the files that use libpulse share. */
#pragma once

#include "audio/helper/desktop.h"

#include <pulse/pulseaudio.h>

/* The volume of a source or of a stream. */
typedef struct {
    pa_channel_map map;
    pa_cvolume volume; /* without channels until it is known */
    bool muted;
} PvFader;

struct PvDesktop {
    pa_mainloop *loop;
    pa_context *context;
    char *default_source;
    double graph_rate_hz;

    /* The followed source. */
    uint32_t followed;
    pa_source_flags_t flags;
    PvFader source;
    PvFader stream;
    bool removed;
    bool moved;
    pa_stream *recording; /* unless PortAudio records */
};

/* Takes the operation, which may be NULL. A stalled server hangs this, and the parent's timeout
 * covers that. */
void pv_pulse_await(PvDesktop *desktop, pa_operation *operation);

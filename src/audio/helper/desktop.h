/* What PortAudio cannot tell: the sound server's sources, and when one of them goes away.
 * desktop-pulse.c asks PulseAudio or PipeWire; desktop-none.c stands in without libpulse. */
#pragma once

#include "audio/device.h"
#include "audio/stream.h"

typedef struct PvDesktop PvDesktop;

/* NULL if no sound server is running. */
PvDesktop *pv_desktop_connect(void);

void pv_desktop_add_sources(PvDesktop *desktop, GPtrArray *devices);

/* Starts to watch the source `name`. Sets order[c] to the place where its channel c arrives in a
 * stream from ALSA's "pulse" device, which arranges channels in its own way. */
void pv_desktop_follow(PvDesktop *desktop, const char *name,
                       unsigned order[static PV_CHANNELS_MAX]);

/* Waits up to `timeout_ms`. Fails once this process no longer records from the followed source:
 * the server would go on from another without a word. */
bool pv_desktop_watch(PvDesktop *desktop, int timeout_ms, GError **error);

/* Is the source `name` the monitor of the output that this process would play to? */
bool pv_desktop_monitors_output(PvDesktop *desktop, const char *name);

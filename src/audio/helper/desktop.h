/* What PortAudio cannot tell or do: the sound server's sources, their volumes and channel maps, and
 * when one of them goes away. The pulse-*.c files ask PulseAudio or PipeWire; desktop-none.c stands
 * in without libpulse. */
#pragma once

#include "audio/helper/intake.h"
#include "audio/route.h"

typedef struct PvDesktop PvDesktop;

/* NULL if no sound server is running. */
PvDesktop *pv_desktop_connect(void);

void pv_desktop_add_sources(PvDesktop *desktop, GPtrArray *devices);

/* The rate of PipeWire's graph unless a stream forces another, or 0 if the server is not PipeWire.
 * It is known once the sources have been added. */
double pv_desktop_graph_rate_hz(const PvDesktop *desktop);

/* Is the source `name` the monitor of the output that this process would play to? */
bool pv_desktop_monitors_output(PvDesktop *desktop, const char *name);

/* Starts to watch the source `name`. The rest of these functions are about that one. */
bool pv_desktop_follow(PvDesktop *desktop, const char *name, GError **error);

PvLayout pv_desktop_layout(const PvDesktop *desktop);

/* Sets order[c] to the place where channel c arrives through ALSA's plug-in. */
void pv_desktop_plug_in_order(const PvDesktop *desktop, unsigned order[static PV_CHANNELS_MAX]);

/* Records through libpulse, with the source's own map. Blocks arrive during pv_desktop_watch(). */
bool pv_desktop_record(PvDesktop *desktop, const PvDevice *device, PvIntake *intake,
                       GError **error);

/* Once this process records, however it does: finds its stream, which has a volume of its own. */
void pv_desktop_find_stream(PvDesktop *desktop);

/* Of the source and the stream together, as last heard of. */
PvVolume pv_desktop_volume(const PvDesktop *desktop);

/* Waits up to `timeout_ms`. Fails once this process no longer records from the followed source:
 * the server would go on from another without a word. */
bool pv_desktop_watch(PvDesktop *desktop, int timeout_ms, GError **error);

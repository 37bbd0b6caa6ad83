/* Which way the helper takes to a source of the sound server. It is apart from the helper so that
 * it can be tested with the device lists of any PortAudio. */
#pragma once

#include "audio/device.h"

/* The ALSA device through which PortAudio reaches any source of the sound server. */
#define PV_ALSA_PLUG_IN "pulse"

typedef enum {
    PV_HOST_ALSA,
    PV_HOST_JACK,
    PV_HOST_PULSE, /* PortAudio's own client of the sound server, which came after 19.7 */
    PV_HOST_OTHER,
} PvHost;

/* One of PortAudio's inputs. */
typedef struct {
    const char *name;
    PvHost host;
    int index;
} PvPort;

typedef struct {
    const PvPort *items;
    size_t count;
} PvPorts;

/* How a source's channel map compares with those that PortAudio asks the server for. With any other
 * map than the source's, the server mixes channels. */
typedef enum {
    PV_LAYOUT_PLAIN,    /* mono, or left and right */
    PV_LAYOUT_SURROUND, /* the speakers that ALSA's plug-in asks for, in any order */
    PV_LAYOUT_OWN,      /* any other, such as the AUX channels of a studio interface */
} PvLayout;

typedef enum {
    PV_ROUTE_NONE, /* PortAudio has no way to the server */
    PV_ROUTE_PLUG_IN,
    PV_ROUTE_HOST,
    PV_ROUTE_LIBPULSE,
} PvRouteKind;

typedef struct {
    PvRouteKind kind;
    int index; /* PortAudio's device, for the plug-in and the host */
} PvRoute;

PvRoute pv_route_choose(PvPorts ports, const PvDevice *source, PvLayout layout);

/* Can PortAudio reach the sound server's sources? */
bool pv_ports_reach_server(PvPorts ports);

/* Is the port offered as a direct device? `through_server` says that the server's sources are. */
bool pv_port_is_direct(PvPorts ports, const PvPort *port, bool through_server);

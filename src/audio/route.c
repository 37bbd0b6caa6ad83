#include "audio/route.h"

static bool has_host(PvPorts ports, PvHost host)
{
    for (size_t i = 0; i < ports.count; i++)
        if (ports.items[i].host == host)
            return true;
    return false;
}

/* NULL unless exactly one has that name. */
static const PvPort *only_port(PvPorts ports, PvHost host, const char *name)
{
    const PvPort *found = NULL;
    for (size_t i = 0; i < ports.count; i++) {
        if (ports.items[i].host != host || !g_str_equal(ports.items[i].name, name))
            continue;
        if (found)
            return NULL;
        found = &ports.items[i];
    }
    return found;
}

bool pv_ports_reach_server(PvPorts ports)
{
    return only_port(ports, PV_HOST_ALSA, PV_ALSA_PLUG_IN) || has_host(ports, PV_HOST_PULSE);
}

PvRoute pv_route_choose(PvPorts ports, const PvDevice *source, PvLayout layout)
{
    if (!pv_ports_reach_server(ports))
        return (PvRoute){.kind = PV_ROUTE_NONE};

    const PvPort *plug_in = only_port(ports, PV_HOST_ALSA, PV_ALSA_PLUG_IN);
    if (plug_in && layout != PV_LAYOUT_OWN)
        return (PvRoute){.kind = PV_ROUTE_PLUG_IN, .index = plug_in->index};

    /* The host names a source by its description, which two like interfaces share. */
    const PvPort *own = only_port(ports, PV_HOST_PULSE, source->description);
    if (own && layout == PV_LAYOUT_PLAIN)
        return (PvRoute){.kind = PV_ROUTE_HOST, .index = own->index};
    return (PvRoute){.kind = PV_ROUTE_LIBPULSE};
}

/* These hide which source they record and claim a rate and channels that it does not have, or they
 * repeat a source that is listed by its own name. */
static bool leads_to_server(const PvPort *port)
{
    return port->host == PV_HOST_PULSE ||
           (port->host == PV_HOST_ALSA &&
            g_strv_contains((const char *const[]){PV_ALSA_PLUG_IN, "pipewire", "default", NULL},
                            port->name));
}

bool pv_port_is_direct(PvPorts ports, const PvPort *port, bool through_server)
{
    /* ALSA's plug-in for JACK does the same. */
    const bool repeats_jack = port->host == PV_HOST_ALSA && g_str_equal(port->name, "jack") &&
                              has_host(ports, PV_HOST_JACK);
    return !repeats_jack && !(through_server && leads_to_server(port));
}

#include "audio/helper/desktop.h"

PvDesktop *pv_desktop_connect(void)
{
    return NULL;
}

/* Without a connection, none of these can be called. */

void pv_desktop_add_sources(PvDesktop *desktop, GPtrArray *devices)
{
    g_assert_not_reached();
}

double pv_desktop_graph_rate_hz(const PvDesktop *desktop)
{
    g_assert_not_reached();
}

bool pv_desktop_follow(PvDesktop *desktop, const char *name, GError **error)
{
    g_assert_not_reached();
}

PvLayout pv_desktop_layout(const PvDesktop *desktop)
{
    g_assert_not_reached();
}

void pv_desktop_plug_in_order(const PvDesktop *desktop, unsigned order[static PV_CHANNELS_MAX])
{
    g_assert_not_reached();
}

bool pv_desktop_record(PvDesktop *desktop, const PvDevice *device, PvIntake *intake, GError **error)
{
    g_assert_not_reached();
}

void pv_desktop_find_stream(PvDesktop *desktop)
{
    g_assert_not_reached();
}

PvVolume pv_desktop_volume(const PvDesktop *desktop)
{
    g_assert_not_reached();
}

bool pv_desktop_watch(PvDesktop *desktop, int timeout_ms, GError **error)
{
    g_assert_not_reached();
}

bool pv_desktop_monitors_output(PvDesktop *desktop, const char *name)
{
    g_assert_not_reached();
}

#include "audio/helper/graph-rate.h"

#include <string.h>

#define USUAL_RATE_HZ 48000

void pv_stream_property_add(const char *property)
{
    g_autofree char *all = g_strjoin(" ", property, g_getenv("PULSE_PROP_OVERRIDE"), NULL);
    g_setenv("PULSE_PROP_OVERRIDE", all, TRUE);
}

/* 0 if there is none. This setting outranks a stream's, and PulseAudio's protocol hides it. */
static double pinned_rate_hz(void)
{
    static const char label[] = "value:'";
    g_autofree char *answer = NULL;
    g_spawn_command_line_sync("pw-metadata -n settings 0 clock.force-rate", &answer, NULL, NULL,
                              NULL);
    const char *value = answer ? strstr(answer, label) : NULL;
    return value ? g_ascii_strtod(value + strlen(label), NULL) : 0;
}

double pv_graph_rate_request(const PvDesktop *desktop, double rate_hz)
{
    const double graph_hz = pv_desktop_graph_rate_hz(desktop);
    if (graph_hz == 0 || rate_hz <= MIN(graph_hz, USUAL_RATE_HZ))
        return 0;

    const double pinned_hz = pinned_rate_hz();
    if (pinned_hz > 0)
        return pinned_hz < rate_hz ? pinned_hz : 0;
    if (rate_hz > graph_hz) {
        g_autofree char *property = g_strdup_printf("node.force-rate=%.0f", rate_hz);
        pv_stream_property_add(property);
    }
    return 0;
}

/* The connection to the sound server, and its list of sources. */
#include "audio/helper/pulse-private.h"

#include <string.h>

void pv_pulse_await(PvDesktop *desktop, pa_operation *operation)
{
    if (!operation)
        return;
    while (pa_operation_get_state(operation) == PA_OPERATION_RUNNING &&
           pa_mainloop_iterate(desktop->loop, 1, NULL) >= 0)
        continue;
    pa_operation_unref(operation);
}

PvDesktop *pv_desktop_connect(void)
{
    pa_mainloop *loop = pa_mainloop_new();
    pa_context *context = pa_context_new(pa_mainloop_get_api(loop), "Parseval");
    pa_context_connect(context, NULL, PA_CONTEXT_NOFLAGS, NULL);
    while (pa_context_get_state(context) != PA_CONTEXT_READY) {
        if (!PA_CONTEXT_IS_GOOD(pa_context_get_state(context)) ||
            pa_mainloop_iterate(loop, 1, NULL) < 0) {
            pa_context_unref(context);
            pa_mainloop_free(loop);
            return NULL;
        }
    }

    PvDesktop *desktop = g_new(PvDesktop, 1);
    *desktop = (PvDesktop){.loop = loop, .context = context, .followed = PA_INVALID_INDEX};
    return desktop;
}

static void on_server(pa_context *context, const pa_server_info *server, void *user_data)
{
    PvDesktop *desktop = user_data;
    if (!server)
        return;
    desktop->default_source = g_strdup(server->default_source_name);
    if (server->server_name && strstr(server->server_name, "PipeWire"))
        desktop->graph_rate_hz = server->sample_spec.rate;
}

typedef struct {
    const char *default_source;
    GPtrArray *devices;
} Listing;

static void on_listed(pa_context *context, const pa_source_info *source, int last, void *user_data)
{
    const Listing *listing = user_data;
    if (last)
        return;

    PvDevice *device = g_new(PvDevice, 1);
    *device = (PvDevice){
        .name = g_strdup(source->name),
        .description = g_strdup(source->description ? source->description : source->name),
        .kind =
            source->monitor_of_sink == PA_INVALID_INDEX ? PV_DEVICE_DESKTOP : PV_DEVICE_PLAYBACK,
        .channels = source->sample_spec.channels,
        .sample_rate_hz = source->sample_spec.rate,
        .is_default = g_strcmp0(source->name, listing->default_source) == 0,
    };
    g_ptr_array_add(listing->devices, device);
}

void pv_desktop_add_sources(PvDesktop *desktop, GPtrArray *devices)
{
    pv_pulse_await(desktop, pa_context_get_server_info(desktop->context, on_server, desktop));
    Listing listing = {.default_source = desktop->default_source, .devices = devices};
    pv_pulse_await(desktop, pa_context_get_source_info_list(desktop->context, on_listed, &listing));
}

double pv_desktop_graph_rate_hz(const PvDesktop *desktop)
{
    return desktop->graph_rate_hz;
}

static void on_output(pa_context *context, const pa_sink_info *sink, int last, void *monitor)
{
    if (!last)
        *(char **)monitor = g_strdup(sink->monitor_source_name);
}

bool pv_desktop_monitors_output(PvDesktop *desktop, const char *name)
{
    const char *chosen = g_getenv("PULSE_SINK");
    g_autofree char *monitor = NULL;
    pv_pulse_await(desktop, pa_context_get_sink_info_by_name(desktop->context,
                                                             chosen ? chosen : "@DEFAULT_SINK@",
                                                             on_output, &monitor));
    return g_strcmp0(monitor, name) == 0;
}

#include "audio/helper/desktop.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <pulse/pulseaudio.h>
#include <unistd.h>

struct PvDesktop {
    pa_mainloop *loop;
    pa_context *context;
    char *default_source;
    GPtrArray *devices; /* while listing */
    unsigned *order;    /* while starting to follow */
    uint32_t followed;
    bool removed;
    bool moved;
};

/* A stalled server hangs this. The parent's timeout covers that. */
static void await(PvDesktop *desktop, pa_operation *operation)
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

    PvDesktop *desktop = g_new0(PvDesktop, 1);
    desktop->loop = loop;
    desktop->context = context;
    desktop->followed = PA_INVALID_INDEX;
    return desktop;
}

/* False if the stream lacks one of the source's positions, so that the server would mix. */
static bool find_order(const pa_channel_map *source, unsigned *order)
{
    pa_channel_map stream;
    pa_channel_map_init_extend(&stream, source->channels, PA_CHANNEL_MAP_ALSA);

    uint64_t taken = 0;
    for (unsigned c = 0; c < source->channels; c++) {
        order[c] = 0;
        while (order[c] < stream.channels &&
               (stream.map[order[c]] != source->map[c] || (taken >> order[c] & 1)))
            order[c]++;
        if (order[c] == stream.channels) {
            for (unsigned i = 0; i < source->channels; i++)
                order[i] = i;
            return source->channels == 1;
        }
        taken |= UINT64_C(1) << order[c];
    }
    return true;
}

static void on_server(pa_context *context, const pa_server_info *server, void *user_data)
{
    PvDesktop *desktop = user_data;
    if (server)
        desktop->default_source = g_strdup(server->default_source_name);
}

static void on_listed(pa_context *context, const pa_source_info *source, int last, void *user_data)
{
    PvDesktop *desktop = user_data;
    if (last)
        return;

    unsigned order[PV_CHANNELS_MAX];
    PvDevice *device = g_new(PvDevice, 1);
    *device = (PvDevice){
        .name = g_strdup(source->name),
        .description = g_strdup(source->description ? source->description : source->name),
        .kind =
            source->monitor_of_sink == PA_INVALID_INDEX ? PV_DEVICE_DESKTOP : PV_DEVICE_PLAYBACK,
        .channels = source->sample_spec.channels,
        .sample_rate_hz = source->sample_spec.rate,
        .is_default = g_strcmp0(source->name, desktop->default_source) == 0,
        .remixed = !find_order(&source->channel_map, order),
    };
    g_ptr_array_add(desktop->devices, device);
}

void pv_desktop_add_sources(PvDesktop *desktop, GPtrArray *devices)
{
    desktop->devices = devices;
    await(desktop, pa_context_get_server_info(desktop->context, on_server, desktop));
    await(desktop, pa_context_get_source_info_list(desktop->context, on_listed, desktop));
    desktop->devices = NULL;
}

static void on_stream(pa_context *context, const pa_source_output_info *stream, int last,
                      void *user_data)
{
    PvDesktop *desktop = user_data;
    if (last || stream->source == desktop->followed || stream->source == PA_INVALID_INDEX)
        return;

    const char *owner = pa_proplist_gets(stream->proplist, PA_PROP_APPLICATION_PROCESS_ID);
    if (owner && g_ascii_strtoll(owner, NULL, 10) == getpid())
        desktop->moved = true;
}

static void on_event(pa_context *context, pa_subscription_event_type_t event, uint32_t index,
                     void *user_data)
{
    PvDesktop *desktop = user_data;
    const bool removal = (event & PA_SUBSCRIPTION_EVENT_TYPE_MASK) == PA_SUBSCRIPTION_EVENT_REMOVE;

    if ((event & PA_SUBSCRIPTION_EVENT_FACILITY_MASK) == PA_SUBSCRIPTION_EVENT_SOURCE) {
        desktop->removed |= removal && index == desktop->followed;
    } else if (!removal) {
        pa_operation *query = pa_context_get_source_output_info(context, index, on_stream, desktop);
        g_clear_pointer(&query, pa_operation_unref);
    }
}

static void on_followed(pa_context *context, const pa_source_info *source, int last,
                        void *user_data)
{
    PvDesktop *desktop = user_data;
    if (last)
        return;
    desktop->followed = source->index;
    find_order(&source->channel_map, desktop->order);
}

void pv_desktop_follow(PvDesktop *desktop, const char *name, unsigned order[static PV_CHANNELS_MAX])
{
    pa_context *context = desktop->context;
    pa_context_set_subscribe_callback(context, on_event, desktop);
    await(desktop, pa_context_subscribe(
                       context, PA_SUBSCRIPTION_MASK_SOURCE | PA_SUBSCRIPTION_MASK_SOURCE_OUTPUT,
                       NULL, NULL));

    desktop->order = order;
    await(desktop, pa_context_get_source_info_by_name(context, name, on_followed, desktop));
    desktop->order = NULL;
    desktop->removed = desktop->followed == PA_INVALID_INDEX;
}

bool pv_desktop_watch(PvDesktop *desktop, int timeout_ms, GError **error)
{
    if (pa_mainloop_prepare(desktop->loop, timeout_ms * 1000) >= 0 &&
        pa_mainloop_poll(desktop->loop) >= 0)
        pa_mainloop_dispatch(desktop->loop);

    if (pa_context_get_state(desktop->context) != PA_CONTEXT_READY)
        return pv_fail(error, PV_ERROR_DEVICE, _("The sound server has ended"));
    if (desktop->removed)
        return pv_fail(error, PV_ERROR_DEVICE, _("The sound server no longer has it"));
    if (desktop->moved)
        return pv_fail(error, PV_ERROR_DEVICE,
                       _("The sound server moved the recording to another source"));
    return true;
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
    await(desktop, pa_context_get_sink_info_by_name(
                       desktop->context, chosen ? chosen : "@DEFAULT_SINK@", on_output, &monitor));
    return g_strcmp0(monitor, name) == 0;
}

/* Keeps up with the source that is recorded: its volume, and whether it is still what is heard. */
#include "audio/helper/pulse-private.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <unistd.h>

#define STREAM_VOLUME_WAIT_MS 300

_Static_assert(PA_CHANNELS_MAX <= PV_VOLUME_CHANNELS_MAX, "every channel has its volume");

static void on_source(pa_context *context, const pa_source_info *source, int last, void *user_data)
{
    PvDesktop *desktop = user_data;
    if (last)
        return;
    desktop->followed = source->index;
    desktop->flags = source->flags;
    desktop->source =
        (PvFader){.map = source->channel_map, .volume = source->volume, .muted = source->mute};
}

static void on_stream(pa_context *context, const pa_source_output_info *stream, int last,
                      void *user_data)
{
    PvDesktop *desktop = user_data;
    if (last || stream->source == PA_INVALID_INDEX)
        return;
    const char *owner = pa_proplist_gets(stream->proplist, PA_PROP_APPLICATION_PROCESS_ID);
    if (!owner || g_ascii_strtoll(owner, NULL, 10) != getpid())
        return;

    desktop->moved |= stream->source != desktop->followed;
    /* PipeWire states a volume of 0 until it has set one. */
    if (stream->has_volume &&
        (desktop->stream.volume.channels > 0 || !pa_cvolume_is_muted(&stream->volume)))
        desktop->stream =
            (PvFader){.map = stream->channel_map, .volume = stream->volume, .muted = stream->mute};
}

static void on_event(pa_context *context, pa_subscription_event_type_t event, uint32_t index,
                     void *user_data)
{
    PvDesktop *desktop = user_data;
    const bool removal = (event & PA_SUBSCRIPTION_EVENT_TYPE_MASK) == PA_SUBSCRIPTION_EVENT_REMOVE;
    const bool of_source =
        (event & PA_SUBSCRIPTION_EVENT_FACILITY_MASK) == PA_SUBSCRIPTION_EVENT_SOURCE;

    pa_operation *query = NULL;
    if (of_source && index == desktop->followed && removal)
        desktop->removed = true;
    else if (of_source && index == desktop->followed)
        query = pa_context_get_source_info_by_index(context, index, on_source, desktop);
    else if (!of_source && !removal)
        query = pa_context_get_source_output_info(context, index, on_stream, desktop);
    g_clear_pointer(&query, pa_operation_unref);
}

static bool check_source(const PvDesktop *desktop, GError **error)
{
    if (pa_context_get_state(desktop->context) != PA_CONTEXT_READY)
        return pv_fail(error, PV_ERROR_DEVICE, _("The sound server has ended"));
    if (desktop->removed || desktop->followed == PA_INVALID_INDEX)
        return pv_fail(error, PV_ERROR_DEVICE, _("The sound server no longer has it"));
    if (desktop->moved)
        return pv_fail(error, PV_ERROR_DEVICE,
                       _("The sound server moved the recording to another source"));
    return true;
}

bool pv_desktop_follow(PvDesktop *desktop, const char *name, GError **error)
{
    pa_context *context = desktop->context;
    const pa_subscription_mask_t events =
        PA_SUBSCRIPTION_MASK_SOURCE | PA_SUBSCRIPTION_MASK_SOURCE_OUTPUT;
    pa_context_set_subscribe_callback(context, on_event, desktop);
    pv_pulse_await(desktop, pa_context_subscribe(context, events, NULL, NULL));
    pv_pulse_await(desktop, pa_context_get_source_info_by_name(context, name, on_source, desktop));
    return check_source(desktop, error);
}

static void iterate(PvDesktop *desktop, int timeout_ms)
{
    if (pa_mainloop_prepare(desktop->loop, timeout_ms * 1000) >= 0 &&
        pa_mainloop_poll(desktop->loop) >= 0)
        pa_mainloop_dispatch(desktop->loop);
}

static void refresh_source(PvDesktop *desktop)
{
    pv_pulse_await(desktop, pa_context_get_source_info_by_index(desktop->context, desktop->followed,
                                                                on_source, desktop));
}

void pv_desktop_find_stream(PvDesktop *desktop)
{
    pv_pulse_await(desktop,
                   pa_context_get_source_output_info_list(desktop->context, on_stream, desktop));
    const gint64 give_up_us = g_get_monotonic_time() + STREAM_VOLUME_WAIT_MS * 1000L;
    while (desktop->stream.volume.channels == 0 && g_get_monotonic_time() < give_up_us)
        iterate(desktop, STREAM_VOLUME_WAIT_MS / 10);
}

static pa_volume_t stream_volume(const PvDesktop *desktop, unsigned channel)
{
    const PvFader *stream = &desktop->stream;
    if (stream->volume.channels != desktop->source.volume.channels)
        return PA_VOLUME_NORM;
    const pa_channel_position_t position = desktop->source.map.map[channel];
    return stream->map.map[channel] == position
               ? stream->volume.values[channel]
               : pa_cvolume_get_position(&stream->volume, &stream->map, position);
}

PvVolume pv_desktop_volume(const PvDesktop *desktop)
{
    const pa_cvolume *source = &desktop->source.volume;
    PvVolume volume = {.channels = source->channels};
    bool audible = false;
    for (unsigned c = 0; c < volume.channels; c++) {
        /* With flat volumes, a stream's includes its source's. */
        const pa_volume_t stream =
            desktop->flags & PA_SOURCE_FLAT_VOLUME
                ? pa_sw_volume_divide(stream_volume(desktop, c), source->values[c])
                : stream_volume(desktop, c);
        const pa_volume_t whole = pa_sw_volume_multiply(source->values[c], stream);
        /* A sound card's own control lies ahead of its converter. */
        const pa_volume_t in_software = desktop->flags & PA_SOURCE_HW_VOLUME_CTRL ? stream : whole;
        volume.percent[c] = (float)(100.0 * whole / PA_VOLUME_NORM);
        volume.ceiling[c] = pv_volume_ceiling(pa_sw_volume_to_linear(in_software));
        audible |= whole != PA_VOLUME_MUTED;
    }
    volume.muted = desktop->source.muted || desktop->stream.muted || !audible;
    return volume;
}

bool pv_desktop_watch(PvDesktop *desktop, int timeout_ms, GError **error)
{
    iterate(desktop, timeout_ms);
    if (!desktop->recording || pa_stream_get_state(desktop->recording) == PA_STREAM_READY)
        return check_source(desktop, error);

    /* The stream ends before the server tells of the cause. */
    refresh_source(desktop);
    return check_source(desktop, error) &&
           pv_fail(error, PV_ERROR_DEVICE, _("Its stream has ended"));
}

/* Channel maps: which of them PortAudio carries unmixed, and recording the others through libpulse.
 */
#include "audio/helper/pulse-private.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define BLOCK_US 5000

/* False if the plug-in's stream lacks one of the source's positions. */
static bool find_order(const pa_channel_map *source, unsigned order[static PV_CHANNELS_MAX])
{
    pa_channel_map stream;
    pa_channel_map_init_extend(&stream, source->channels, PA_CHANNEL_MAP_ALSA);

    uint64_t taken = 0;
    for (unsigned c = 0; c < source->channels; c++) {
        order[c] = 0;
        while (order[c] < stream.channels &&
               (stream.map[order[c]] != source->map[c] || (taken >> order[c] & 1)))
            order[c]++;
        if (order[c] == stream.channels)
            return false;
        taken |= UINT64_C(1) << order[c];
    }
    return true;
}

PvLayout pv_desktop_layout(const PvDesktop *desktop)
{
    unsigned order[PV_CHANNELS_MAX] = {0};
    if (!find_order(&desktop->source.map, order))
        return PV_LAYOUT_OWN;
    return desktop->source.map.channels <= 2 && order[0] == 0 ? PV_LAYOUT_PLAIN
                                                              : PV_LAYOUT_SURROUND;
}

void pv_desktop_plug_in_order(const PvDesktop *desktop, unsigned order[static PV_CHANNELS_MAX])
{
    find_order(&desktop->source.map, order);
}

static void on_readable(pa_stream *stream, size_t readable_bytes, void *user_data)
{
    PvIntake *intake = user_data;
    const void *samples = NULL; /* and stays so for a hole */
    size_t bytes = 0;
    while (pa_stream_peek(stream, &samples, &bytes) == 0 && bytes > 0) {
        pv_intake_take(intake, samples, bytes / (intake->channels * sizeof(float)));
        pa_stream_drop(stream);
    }
}

static bool connect_stream(PvDesktop *desktop, const PvDevice *device, PvIntake *intake)
{
    const pa_sample_spec format = {.format = PA_SAMPLE_FLOAT32NE,
                                   .rate = (uint32_t)lround(device->sample_rate_hz),
                                   .channels = (uint8_t)device->channels};
    pa_proplist *properties = pa_proplist_from_string(g_getenv("PULSE_PROP_OVERRIDE"));
    pa_stream *stream = pa_stream_new_with_proplist(desktop->context, "Capture", &format,
                                                    &desktop->source.map, properties);
    g_clear_pointer(&properties, pa_proplist_free);
    if (!stream)
        return false;

    desktop->recording = stream;
    const pa_buffer_attr buffer = {.maxlength = PV_SERVER_BUFFER_BYTES,
                                   .fragsize = (uint32_t)pa_usec_to_bytes(BLOCK_US, &format)};
    pa_stream_set_read_callback(stream, on_readable, intake);
    pa_stream_connect_record(stream, device->name, &buffer,
                             PA_STREAM_ADJUST_LATENCY | PA_STREAM_NO_REMIX_CHANNELS);
    while (pa_stream_get_state(stream) == PA_STREAM_CREATING &&
           pa_mainloop_iterate(desktop->loop, 1, NULL) >= 0)
        continue;
    return pa_stream_get_state(stream) == PA_STREAM_READY;
}

bool pv_desktop_record(PvDesktop *desktop, const PvDevice *device, PvIntake *intake, GError **error)
{
    return connect_stream(desktop, device, intake) ||
           pv_fail(error, PV_ERROR_DEVICE, _("Cannot record from “%s” at %g Hz: %s"),
                   device->description, device->sample_rate_hz,
                   pa_strerror(pa_context_errno(desktop->context)));
}

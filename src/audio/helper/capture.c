#include "audio/helper/capture.h"

#include "audio/helper/catalogue.h"
#include "audio/helper/graph-rate.h"
#include "audio/helper/patchbay.h"
#include "audio/helper/portaudio-input.h"
#include "audio/protocol.h"
#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

#define WATCH_MS 100

static void capture_directly(PvDevice *device, PvIntake *intake, GError **error)
{
    /* Before the stream: JACK hangs for five seconds if it is ended while a client joins. */
    PvPatchbay *patchbay = pv_catalogue_is_jack(device) ? pv_patchbay_follow(device->name) : NULL;
    PaStream *stream = pv_portaudio_input_start(pv_catalogue_index(device), device, intake, error);
    if (!stream)
        return;
    pv_message_send_device(device);
    for (bool active = true; active;) {
        /* JACK is asked last: it can name the cause, but may tell us later than PortAudio. */
        active = Pa_IsStreamActive(stream) == 1;
        Pa_Sleep(WATCH_MS);
        if (patchbay && !pv_patchbay_check(patchbay, error))
            return;
    }
    g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Its stream has ended"));
}

/* `stream` is NULL if libpulse records. */
static void watch_source(PvDesktop *desktop, PvDevice *source, PaStream *stream, GError **error)
{
    pv_desktop_find_stream(desktop);
    source->volume = pv_desktop_volume(desktop);
    pv_message_send_device(source);

    for (bool active = true; active;) {
        /* The server is asked last, since it can name the cause. */
        active = !stream || Pa_IsStreamActive(stream) == 1;
        if (!pv_desktop_watch(desktop, WATCH_MS, error))
            return;
        const PvVolume volume = pv_desktop_volume(desktop);
        if (!pv_volume_equal(&volume, &source->volume)) {
            source->volume = volume;
            pv_message_send_device(source);
        }
    }
    g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Its stream has ended"));
}

static void capture_source(PvDesktop *desktop, PvDevice *source, PvIntake *intake, GError **error)
{
    if (!pv_desktop_follow(desktop, source->name, error))
        return;
    const PvRoute route = pv_catalogue_route(source, pv_desktop_layout(desktop));
    if (route.kind == PV_ROUTE_NONE) {
        g_set_error_literal(error, PV_ERROR, PV_ERROR_DEVICE, pv_catalogue_missing_plug_in());
        return;
    }
    if (route.kind == PV_ROUTE_PLUG_IN) {
        g_setenv("PULSE_SOURCE", source->name, TRUE);
        pv_desktop_plug_in_order(desktop, intake->order);
    }

    /* PipeWire would otherwise take a recording of the default source along to the next. The price
     * is that it ends a stream whose first link fails, as one may on a busy computer. */
    pv_stream_property_add("node.dont-reconnect=true");
    g_autoptr(GError) refusal = NULL;
    PaStream *stream = NULL;
    if (route.kind == PV_ROUTE_LIBPULSE)
        pv_desktop_record(desktop, source, intake, &refusal);
    else
        stream = pv_portaudio_input_start(route.index, source, intake, &refusal);
    if (refusal)
        pv_message_send_setback(refusal->message);
    else
        watch_source(desktop, source, stream, error);
}

static void request_rate(const PvDesktop *desktop, PvDevice *source, double rate_hz)
{
    const double pinned_hz = pv_graph_rate_request(desktop, rate_hz);
    if (pinned_hz > 0 && !source->warning)
        source->warning = g_strdup_printf(
            _("PipeWire’s setting clock.force-rate holds it at %s, so “%s” has nothing above %s."),
            pv_number_frequency(pinned_hz, 6).text, source->description,
            pv_number_frequency(pinned_hz / 2, 6).text);
}

void pv_capture_run(PvDesktop *desktop, const char *name, double sample_rate_hz, GError **error)
{
    static PvIntake intake;

    g_autoptr(GPtrArray) devices = pv_catalogue_list(desktop);
    PvDevice *device = pv_catalogue_find(devices, name, error);
    if (!device)
        return;
    const double own_rate_hz = device->sample_rate_hz;
    if (sample_rate_hz > 0)
        device->sample_rate_hz = sample_rate_hz;
    if (!pv_stream_check_format(device->description, device->sample_rate_hz, device->channels,
                                error) ||
        !pv_intake_init(&intake, device, error))
        return;

    if (device->kind == PV_DEVICE_DIRECT) {
        capture_directly(device, &intake, error);
    } else {
        request_rate(desktop, device, MIN(own_rate_hz, device->sample_rate_hz));
        capture_source(desktop, device, &intake, error);
    }
}

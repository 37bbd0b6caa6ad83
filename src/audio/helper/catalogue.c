#include "audio/helper/catalogue.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

static PvHost host_of(const PaDeviceInfo *info)
{
    const PaHostApiInfo *host = Pa_GetHostApiInfo(info->hostApi);
    if (host->type == paALSA)
        return PV_HOST_ALSA;
    if (host->type == paJACK)
        return PV_HOST_JACK;
    /* By name, since 19.6 has no constant for it. */
    return g_str_equal(host->name, "PulseAudio") ? PV_HOST_PULSE : PV_HOST_OTHER;
}

/* PortAudio's list never changes, so this one is made once and kept. */
static PvPorts inputs(void)
{
    static GArray *ports;
    if (!ports) {
        ports = g_array_new(FALSE, FALSE, sizeof(PvPort));
        for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
            const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
            const PvPort port = {.name = info->name, .host = host_of(info), .index = i};
            if (info->maxInputChannels > 0)
                g_array_append_val(ports, port);
        }
    }
    return (PvPorts){.items = (const PvPort *)ports->data, .count = ports->len};
}

const char *pv_catalogue_missing_plug_in(void)
{
    return _("ALSA’s “pulse” plug-in is missing, so the sound server cannot be used. Install "
             "libasound2-plugins or alsa-plugins-pulseaudio");
}

static PvDevice *direct_device(const PaDeviceInfo *info)
{
    /* An ALSA plug-in accepts any number of channels, and fills them by copying. */
    const PaHostApiInfo *host = Pa_GetHostApiInfo(info->hostApi);
    const bool plug_in =
        host->type == paALSA && !strstr(info->name, "(hw:") && info->maxInputChannels >= 32;

    PvDevice *device = g_new(PvDevice, 1);
    *device = (PvDevice){
        .name = g_strdup(info->name),
        .description = g_strdup_printf("%s (%s)", info->name,
                                       host_of(info) == PV_HOST_JACK ? "JACK" : host->name),
        .kind = PV_DEVICE_DIRECT,
        .channels = plug_in ? 2 : (unsigned)info->maxInputChannels,
        .sample_rate_hz = info->defaultSampleRate,
    };
    return device;
}

GPtrArray *pv_catalogue_list(PvDesktop *desktop)
{
    const PvPorts ports = inputs();
    const bool through_server = desktop && pv_ports_reach_server(ports);
    GPtrArray *devices = pv_device_array_new();
    if (desktop)
        pv_desktop_add_sources(desktop, devices);

    /* Sources out of reach are listed all the same, so that choosing one tells what is missing. */
    for (guint i = 0; !through_server && i < devices->len; i++) {
        PvDevice *source = g_ptr_array_index(devices, i);
        source->warning = g_strconcat(pv_catalogue_missing_plug_in(), ".", NULL);
        source->is_default &= Pa_GetDefaultInputDevice() == paNoDevice;
    }

    for (size_t i = 0; i < ports.count; i++) {
        const PvPort *port = &ports.items[i];
        if (!pv_port_is_direct(ports, port, through_server))
            continue;
        PvDevice *device = direct_device(Pa_GetDeviceInfo(port->index));
        device->is_default = !through_server && port->index == Pa_GetDefaultInputDevice();
        g_ptr_array_add(devices, device);
    }
    return devices;
}

PvDevice *pv_catalogue_find(GPtrArray *devices, const char *name, GError **error)
{
    const bool wants_default = g_str_equal(name, PV_DEVICE_DEFAULT);
    PvDevice *fallback = NULL;
    for (guint i = 0; i < devices->len; i++) {
        PvDevice *device = g_ptr_array_index(devices, i);
        if (wants_default ? device->is_default : g_str_equal(device->name, name))
            return device;
        if (!fallback && (wants_default || g_str_equal(device->description, name)))
            fallback = device;
    }

    if (!fallback && wants_default)
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("There is no input device"));
    else if (!fallback)
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("There is no input device “%s”"), name);
    return fallback;
}

PvRoute pv_catalogue_route(const PvDevice *source, PvLayout layout)
{
    return pv_route_choose(inputs(), source, layout);
}

PaDeviceIndex pv_catalogue_index(const PvDevice *device)
{
    const PvPorts ports = inputs();
    for (size_t i = 0; i < ports.count; i++)
        if (g_str_equal(ports.items[i].name, device->name))
            return ports.items[i].index;
    return paNoDevice;
}

bool pv_catalogue_is_jack(const PvDevice *device)
{
    return host_of(Pa_GetDeviceInfo(pv_catalogue_index(device))) == PV_HOST_JACK;
}

/* The plug-in if it is there, or else the default of PortAudio's own host for the server. */
static PaDeviceIndex server_output(void)
{
    PaDeviceIndex found = paNoDevice;
    for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
        if (host_of(info) == PV_HOST_ALSA && g_str_equal(info->name, PV_ALSA_PLUG_IN))
            return i;
        if (host_of(info) == PV_HOST_PULSE)
            found = Pa_GetHostApiInfo(info->hostApi)->defaultOutputDevice;
    }
    return found;
}

PaDeviceIndex pv_catalogue_output(PvDesktop *desktop, GError **error)
{
    PaDeviceIndex output = desktop ? server_output() : paNoDevice;
    if (output == paNoDevice)
        output = Pa_GetDefaultOutputDevice();
    if (output == paNoDevice)
        g_set_error_literal(error, PV_ERROR, PV_ERROR_DEVICE,
                            desktop ? pv_catalogue_missing_plug_in()
                                    : _("There is no output device"));
    return output;
}

#include "audio/helper/catalogue.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

/* The ALSA plug-in through which PortAudio reaches any source of the sound server. */
#define GATEWAY "pulse"

static PaDeviceIndex index_of(const char *name)
{
    for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
        if (info->maxInputChannels > 0 && g_str_equal(info->name, name))
            return i;
    }
    return paNoDevice;
}

/* These hide which source they record, and claim a rate and channels that it does not have. */
static bool leads_to_server(const char *name)
{
    return g_str_equal(name, GATEWAY) || g_str_equal(name, "pipewire") ||
           g_str_equal(name, "default");
}

static bool is_on_jack(const PaDeviceInfo *info)
{
    return Pa_GetHostApiInfo(info->hostApi)->type == paJACK;
}

/* ALSA's plug-in for JACK hides its source too, and repeats one that is listed by its own name. */
static bool repeats_jack(const PaDeviceInfo *info)
{
    return !is_on_jack(info) && g_str_equal(info->name, "jack") &&
           Pa_HostApiTypeIdToHostApiIndex(paJACK) >= 0;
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
        .description =
            g_strdup_printf("%s (%s)", info->name, is_on_jack(info) ? "JACK" : host->name),
        .kind = PV_DEVICE_DIRECT,
        .channels = plug_in ? 2 : (unsigned)info->maxInputChannels,
        .sample_rate_hz = info->defaultSampleRate,
    };
    return device;
}

GPtrArray *pv_catalogue_list(PvDesktop *desktop)
{
    GPtrArray *devices = pv_device_array_new();
    const bool through_server = desktop && index_of(GATEWAY) != paNoDevice;
    if (through_server)
        pv_desktop_add_sources(desktop, devices);

    for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
        if (info->maxInputChannels < 1 || repeats_jack(info) ||
            (through_server && leads_to_server(info->name)))
            continue;
        PvDevice *device = direct_device(info);
        device->is_default = !through_server && i == Pa_GetDefaultInputDevice();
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

PaDeviceIndex pv_catalogue_index(const PvDevice *device)
{
    return index_of(device->kind == PV_DEVICE_DIRECT ? device->name : GATEWAY);
}

bool pv_catalogue_is_jack(const PvDevice *device)
{
    return is_on_jack(Pa_GetDeviceInfo(pv_catalogue_index(device)));
}

PaDeviceIndex pv_catalogue_output(PvDesktop *desktop)
{
    return desktop && index_of(GATEWAY) != paNoDevice ? index_of(GATEWAY)
                                                      : Pa_GetDefaultOutputDevice();
}

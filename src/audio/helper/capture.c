#include "audio/helper/capture.h"

#include "audio/helper/catalogue.h"
#include "audio/helper/patchbay.h"
#include "audio/protocol.h"
#include "audio/ring.h"
#include "base/error.h"
#include "base/wakeup.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <math.h>
#include <pa_linux_alsa.h>

/* The ring outlasts the planning of the largest transform several times over. */
#define RING_S 4.0
#define RING_MAX_BYTES (64.0 * 1024 * 1024)

/* Many short periods: a block arrives every few milliseconds, and a late one is not lost. */
#define BUFFER_S 0.08
#define BUFFER_PERIODS 16

#define WATCH_MS 100
#define REORDER_FRAMES 64

typedef struct {
    PvRing *ring;
    unsigned channels;
    unsigned order[PV_CHANNELS_MAX]; /* where each of the device's channels arrives */
    PaStream *stream;
} Capture;

static void write_in_order(const Capture *capture, const float *samples, size_t frames)
{
    const size_t channels = capture->channels;
    float ordered[REORDER_FRAMES * PV_CHANNELS_MAX];
    for (size_t done = 0; done < frames; done += REORDER_FRAMES) {
        const size_t count = MIN(frames - done, REORDER_FRAMES);
        for (size_t j = 0; j < count; j++)
            for (size_t c = 0; c < channels; c++)
                ordered[j * channels + c] = samples[(done + j) * channels + capture->order[c]];
        pv_ring_write(capture->ring, ordered, count);
    }
}

/* On PortAudio's thread: no locks, no allocation, no logging. */
static int on_block(const void *input, void *output, unsigned long frames,
                    const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                    void *user_data)
{
    const Capture *capture = user_data;

    /* An overflow comes without a count. Dropping this block too marks the place, and makes the
     * count a lower bound. */
    if (!input || (flags & (paInputOverflow | paInputUnderflow)))
        pv_ring_drop(capture->ring, frames);
    else
        write_in_order(capture, input, frames);
    pv_wakeup_raise((PvWakeup){PV_HELPER_WAKEUP_FD});
    return paContinue;
}

static bool make_ring(Capture *capture, const PvDevice *device, GError **error)
{
    const double frames = fmin(RING_S * device->sample_rate_hz + PV_BLOCK_FRAMES_MAX,
                               RING_MAX_BYTES / (double)(device->channels * sizeof(float)));
    capture->ring = pv_ring_create(PV_HELPER_RING_FD, device->channels, (size_t)frames);
    return capture->ring || pv_fail(error, PV_ERROR_DEVICE, _("Cannot make the capture buffer: %s"),
                                    g_strerror(errno));
}

static bool start_stream(Capture *capture, PvDevice *device, GError **error)
{
    const PaStreamParameters parameters = {
        .device = pv_catalogue_index(device),
        .channelCount = (int)device->channels,
        .sampleFormat = paFloat32,
        .suggestedLatency = BUFFER_S,
    };
    PaAlsa_SetNumPeriods(BUFFER_PERIODS);
    PaError status = Pa_OpenStream(&capture->stream, &parameters, NULL, device->sample_rate_hz,
                                   paFramesPerBufferUnspecified, paNoFlag, on_block, capture);
    if (status == paNoError)
        status = Pa_StartStream(capture->stream);
    if (status != paNoError)
        return pv_fail(error, PV_ERROR_DEVICE, _("Cannot record from “%s” at %g Hz: %s"),
                       device->description, device->sample_rate_hz, Pa_GetErrorText(status));

    /* ALSA accepts a rate that is up to 1% off. */
    device->sample_rate_hz = Pa_GetStreamInfo(capture->stream)->sampleRate;
    return true;
}

static void watch(const Capture *capture, PvDesktop *desktop, PvPatchbay *patchbay, GError **error)
{
    bool active = true;
    while (active) {
        /* The server is asked last, since it can name the cause. */
        active = Pa_IsStreamActive(capture->stream) == 1;
        if (!desktop)
            Pa_Sleep(WATCH_MS);
        else if (!pv_desktop_watch(desktop, WATCH_MS, error))
            return;
        if (patchbay && !pv_patchbay_check(patchbay, error))
            return;
    }
    g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Its stream has ended"));
}

void pv_capture_run(PvDesktop *desktop, const char *name, double sample_rate_hz, GError **error)
{
    /* The stream is never stopped, since that can hang. So its state lasts as long as the process.
     */
    static Capture capture;

    g_autoptr(GPtrArray) devices = pv_catalogue_list(desktop);
    PvDevice *device = pv_catalogue_find(devices, name, error);
    if (!device)
        return;
    if (sample_rate_hz > 0)
        device->sample_rate_hz = sample_rate_hz;
    if (!pv_stream_check_format(device->description, device->sample_rate_hz, device->channels,
                                error))
        return;

    capture.channels = device->channels;
    for (unsigned c = 0; c < device->channels; c++)
        capture.order[c] = c;
    PvDesktop *server = device->kind == PV_DEVICE_DIRECT ? NULL : desktop;
    if (server) {
        g_setenv("PULSE_SOURCE", device->name, TRUE);
        /* PipeWire would otherwise take a recording of the default source along to the next. */
        g_autofree char *properties =
            g_strconcat("node.dont-reconnect=true ", g_getenv("PULSE_PROP_OVERRIDE"), NULL);
        g_setenv("PULSE_PROP_OVERRIDE", properties, TRUE);
        pv_desktop_follow(server, device->name, capture.order);
    }

    /* Before the stream: JACK hangs for five seconds if it is ended while a client joins. */
    PvPatchbay *patchbay = pv_catalogue_is_jack(device) ? pv_patchbay_follow(device->name) : NULL;
    if (make_ring(&capture, device, error) && start_stream(&capture, device, error)) {
        pv_message_send_device(device);
        watch(&capture, server, patchbay, error);
    }
}

#include "audio/helper/portaudio-input.h"

#include "audio/protocol.h"
#include "base/error.h"
#include "base/wakeup.h"

#include <glib/gi18n.h>
#include <pa_linux_alsa.h>
#include <unistd.h>

/* Many short periods: a block arrives every few milliseconds, and a late one is not lost. */
#define BUFFER_S 0.08
#define BUFFER_PERIODS 16

/* PortAudio gives an ALSA device one second to start, so a start that takes longer has failed. */
#define START_TIMEOUT_MS 1100

/* On PortAudio's thread. */
static int on_block(const void *input, void *output, unsigned long frames,
                    const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                    void *user_data)
{
    /* An overflow comes without a count. Dropping this block too marks the place, and makes the
     * count a lower bound. */
    const bool spoilt = flags & (paInputOverflow | paInputUnderflow);
    pv_intake_take(user_data, spoilt ? NULL : input, frames);
    return paContinue;
}

static gpointer end_unless_started(gpointer started)
{
    if (pv_wakeup_wait(*(const PvWakeup *)started, START_TIMEOUT_MS))
        return NULL;
    pv_message_send_setback(_("The sound server did not start the recording"));
    _exit(1);
}

/* If the server refuses the stream at this point, PortAudio's thread ends with a lock held, and
 * Pa_StartStream() waits for that lock for ever. */
static PaError start_or_end(PaStream *stream)
{
    PvWakeup started = pv_wakeup_open();
    GThread *watchdog = g_thread_new("start-watch", end_unless_started, &started);
    const PaError status = Pa_StartStream(stream);
    pv_wakeup_raise(started);
    g_thread_join(watchdog);
    pv_wakeup_close(started);
    return status;
}

PaStream *pv_portaudio_input_start(PaDeviceIndex index, PvDevice *device, PvIntake *intake,
                                   GError **error)
{
    const PaStreamParameters parameters = {
        .device = index,
        .channelCount = (int)device->channels,
        .sampleFormat = paFloat32,
        .suggestedLatency = BUFFER_S,
    };
    PaStream *stream = NULL;
    PaAlsa_SetNumPeriods(BUFFER_PERIODS);
    PaError status = Pa_OpenStream(&stream, &parameters, NULL, device->sample_rate_hz,
                                   paFramesPerBufferUnspecified, paNoFlag, on_block, intake);
    if (status == paNoError)
        status = device->kind == PV_DEVICE_DIRECT ? Pa_StartStream(stream) : start_or_end(stream);
    if (status != paNoError) {
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot record from “%s” at %g Hz: %s"),
                    device->description, device->sample_rate_hz, Pa_GetErrorText(status));
        return NULL;
    }

    /* ALSA accepts a rate that is up to 1% off. */
    device->sample_rate_hz = Pa_GetStreamInfo(stream)->sampleRate;
    return stream;
}

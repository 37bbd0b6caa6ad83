#include "audio/helper/playback.h"

#include "audio/helper/catalogue.h"
#include "audio/player-buffer.h"
#include "audio/protocol.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

#define BUFFER_S 0.06
#define STARTING_WATCH_MS 5
#define WATCH_MS 100

typedef struct {
    PvPlayerBuffer buffer;
    unsigned channels;
    atomic_ulong frames;
} Playback;

/* On PortAudio's thread: no locks, no allocation, no logging. */
static int on_block(const void *input, void *output, unsigned long frames,
                    const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                    void *user_data)
{
    Playback *playback = user_data;
    pv_player_buffer_render(&playback->buffer, output, frames, playback->channels);
    playback->frames += frames;
    return paContinue;
}

void pv_playback_run(PvDesktop *desktop, double sample_rate_hz, GError **error)
{
    /* The stream is never stopped, so its state lasts as long as the process. */
    static Playback playback;

    const PaDeviceIndex device = pv_catalogue_output(desktop, error);
    if (device == paNoDevice)
        return;
    PvRing *ring = pv_ring_attach(PV_HELPER_RING_FD);
    if (!ring) {
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("There is no output device"));
        return;
    }

    const int channels = MIN(Pa_GetDeviceInfo(device)->maxOutputChannels, 2);
    const PaStreamParameters parameters = {device, channels, paFloat32, BUFFER_S, NULL};
    playback.buffer = pv_player_buffer_make(ring, sample_rate_hz);
    playback.channels = (unsigned)channels;
    PaStream *stream = NULL;
    PaError status = Pa_OpenStream(&stream, NULL, &parameters, sample_rate_hz,
                                   paFramesPerBufferUnspecified, paNoFlag, on_block, &playback);
    if (status == paNoError)
        status = Pa_StartStream(stream);

    /* Filling the buffers does not yet show that the device is taking sound. */
    while (status == paNoError && Pa_IsStreamActive(stream) == 1 &&
           (double)playback.frames < 2 * BUFFER_S * sample_rate_hz)
        Pa_Sleep(STARTING_WATCH_MS);
    if (status == paNoError)
        pv_message_send_done();
    while (status == paNoError && Pa_IsStreamActive(stream) == 1)
        Pa_Sleep(WATCH_MS);

    if (status == paNoError)
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("The output device was lost"));
    else
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot play at %g Hz: %s"), sample_rate_hz,
                    Pa_GetErrorText(status));
}

#include "engine/listener.h"

#include "audio/player.h"
#include "audio/stream.h"
#include "engine/mixer.h"

struct PvListener {
    PvControls *controls;
    double sample_rate_hz;
    PvMixer *mixer; /* these two exist while it plays */
    PvPlayer *player;
    GError *error; /* stands until listening is turned off */
};

PvListener *pv_listener_new(PvControls *controls, double sample_rate_hz)
{
    PvListener *listener = g_new(PvListener, 1);
    *listener = (PvListener){.controls = controls, .sample_rate_hz = sample_rate_hz};
    return listener;
}

static void stop_playing(PvListener *listener)
{
    g_clear_pointer(&listener->player, pv_player_close);
    g_clear_pointer(&listener->mixer, pv_mixer_free);
}

void pv_listener_free(PvListener *listener)
{
    stop_playing(listener);
    g_clear_error(&listener->error);
    g_free(listener);
}

void pv_listener_push(PvListener *listener, const double *input, const double *filtered,
                      size_t count)
{
    if (!listener->player)
        return;
    double sound[PV_BLOCK_FRAMES_MAX];
    pv_mixer_process(listener->mixer, listener->controls, input, filtered, sound, count);
    pv_player_write(listener->player, (PvSamples){sound, count});
}

const GError *pv_listener_tend(PvListener *listener)
{
    const bool wanted = listener->controls->listening != PV_LISTEN_OFF;
    if (!wanted)
        g_clear_error(&listener->error);

    if (wanted && !listener->player && !listener->error) {
        listener->player = pv_player_open(listener->sample_rate_hz, &listener->error);
        listener->mixer = listener->player ? pv_mixer_new(listener->sample_rate_hz) : NULL;
    } else if (listener->player && (!pv_player_check(listener->player, &listener->error) ||
                                    (!wanted && pv_mixer_is_silent(listener->mixer)))) {
        stop_playing(listener);
    }
    return listener->error;
}

#include "engine/listener.h"

#include "audio/player.h"

#include <math.h>

#define SPLICE_S 0.004

struct PvListener {
    PvControls *controls;
    double sample_rate_hz;
    char *device;   /* that the sound comes from as it is captured, or NULL */
    PvMixer *mixer; /* these two exist while it plays */
    PvPlayer *player;
    GError *error; /* stands until listening is turned off */
    bool spliced;
    double last[2];
    double step[2]; /* what is left of a splice's jump */
};

PvListener *pv_listener_new(PvControls *controls, const PvStreamInfo *info)
{
    PvListener *listener = g_new(PvListener, 1);
    *listener = (PvListener){.controls = controls, .sample_rate_hz = info->sample_rate_hz};
    if (info->kind == PV_SOURCE_DEVICE && !info->playback)
        listener->device = g_strdup(info->name);
    if (info->playback && !pv_listener_tend(listener) && listener->player)
        pv_player_await(listener->player);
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
    g_free(listener->device);
    g_free(listener);
}

static void smooth_splice(PvListener *listener, size_t side, double *sound, size_t count)
{
    double step = listener->spliced ? listener->last[side] - sound[0] : listener->step[side];
    const double kept = exp(-1 / (SPLICE_S * listener->sample_rate_hz));
    for (size_t j = 0; j < count && fabs(step) > 1e-9; j++) {
        sound[j] += step;
        step *= kept;
    }
    listener->step[side] = step;
    listener->last[side] = sound[count - 1];
}

void pv_listener_push(PvListener *listener, const PvHeard *heard)
{
    if (!listener->player || heard->count == 0)
        return;
    double left[PV_BLOCK_FRAMES_MAX];
    double right[PV_BLOCK_FRAMES_MAX];
    pv_mixer_process(listener->mixer, listener->controls, heard, (double *const[]){left, right});
    smooth_splice(listener, 0, left, heard->count);
    smooth_splice(listener, 1, right, heard->count);
    listener->spliced = false;
    pv_player_write(listener->player, left, right, heard->count);
}

void pv_listener_splice(PvListener *listener)
{
    listener->spliced = true;
}

const GError *pv_listener_tend(PvListener *listener)
{
    const bool wanted = listener->controls->listening != PV_LISTEN_OFF;
    if (!wanted)
        g_clear_error(&listener->error);

    if (wanted && !listener->player && !listener->error) {
        listener->player =
            pv_player_open(listener->sample_rate_hz, listener->device, &listener->error);
        listener->mixer = listener->player ? pv_mixer_new(listener->sample_rate_hz) : NULL;
    } else if (listener->player && (!pv_player_check(listener->player, &listener->error) ||
                                    (!wanted && pv_mixer_is_silent(listener->mixer)))) {
        stop_playing(listener);
    }
    return listener->error;
}

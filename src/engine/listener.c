#include "engine/listener.h"

#include "audio/player.h"
#include "engine/mixer.h"

#include <math.h>

#define SPLICE_S 0.004

struct PvListener {
    PvControls *controls;
    double sample_rate_hz;
    char *device;   /* that the sound comes from as it is captured, or NULL */
    PvMixer *mixer; /* these two exist while it plays */
    PvPlayer *player;
    GError *error; /* stands until listening is turned off */
    double width;  /* how much of the other channel is heard */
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

void pv_listener_push(PvListener *listener, PvHeard heard)
{
    if (!listener->player || heard.count == 0)
        return;
    double sound[2][PV_BLOCK_FRAMES_MAX];
    double *near = sound[heard.input_is_right];
    double *far = sound[!heard.input_is_right];
    pv_mixer_process(listener->mixer, listener->controls, heard.input, heard.filtered, near,
                     heard.count);

    const double fade = (listener->controls->listening == PV_LISTEN_INPUT ? 1 : -1) /
                        (PV_MIXER_FADE_S * listener->sample_rate_hz);
    for (size_t j = 0; j < heard.count; j++) {
        listener->width = CLAMP(listener->width + fade, 0, 1);
        far[j] = near[j] + listener->width * (heard.other[j] - heard.input[j]);
    }
    smooth_splice(listener, 0, sound[0], heard.count);
    smooth_splice(listener, 1, sound[1], heard.count);
    listener->spliced = false;
    pv_player_write(listener->player, sound[0], sound[1], heard.count);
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

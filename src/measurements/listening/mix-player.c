#include "measurements/listening/mix-player.h"

#include "audio/player.h"

#include <math.h>

#define SPLICE_S 0.004

struct PvMixPlayer {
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

PvMixPlayer *pv_mix_player_new(PvControls *controls, const PvStreamInfo *info)
{
    PvMixPlayer *mix_player = g_new(PvMixPlayer, 1);
    *mix_player = (PvMixPlayer){.controls = controls, .sample_rate_hz = info->sample_rate_hz};
    if (info->kind == PV_SOURCE_DEVICE && !info->playback)
        mix_player->device = g_strdup(info->name);
    if (info->playback && !pv_mix_player_tend(mix_player) && mix_player->player)
        pv_player_await(mix_player->player);
    return mix_player;
}

static void stop_playing(PvMixPlayer *mix_player)
{
    g_clear_pointer(&mix_player->player, pv_player_close);
    g_clear_pointer(&mix_player->mixer, pv_mixer_free);
}

void pv_mix_player_free(PvMixPlayer *mix_player)
{
    stop_playing(mix_player);
    g_clear_error(&mix_player->error);
    g_free(mix_player->device);
    g_free(mix_player);
}

static void smooth_splice(PvMixPlayer *mix_player, size_t side, double *sound, size_t count)
{
    double step = mix_player->spliced ? mix_player->last[side] - sound[0] : mix_player->step[side];
    const double kept = exp(-1 / (SPLICE_S * mix_player->sample_rate_hz));
    for (size_t j = 0; j < count && fabs(step) > 1e-9; j++) {
        sound[j] += step;
        step *= kept;
    }
    mix_player->step[side] = step;
    mix_player->last[side] = sound[count - 1];
}

void pv_mix_player_push(PvMixPlayer *mix_player, const PvHeard *heard)
{
    if (!mix_player->player || heard->count == 0)
        return;
    double left[PV_BLOCK_FRAMES_MAX];
    double right[PV_BLOCK_FRAMES_MAX];
    pv_mixer_process(mix_player->mixer, mix_player->controls, heard,
                     (double *const[]){left, right});
    smooth_splice(mix_player, 0, left, heard->count);
    smooth_splice(mix_player, 1, right, heard->count);
    mix_player->spliced = false;
    pv_player_write(mix_player->player, left, right, heard->count);
}

void pv_mix_player_splice(PvMixPlayer *mix_player)
{
    mix_player->spliced = true;
}

const GError *pv_mix_player_tend(PvMixPlayer *mix_player)
{
    const bool wanted = mix_player->controls->listening != PV_LISTEN_OFF;
    if (!wanted)
        g_clear_error(&mix_player->error);

    if (wanted && !mix_player->player && !mix_player->error) {
        mix_player->player =
            pv_player_open(mix_player->sample_rate_hz, mix_player->device, &mix_player->error);
        mix_player->mixer = mix_player->player ? pv_mixer_new(mix_player->sample_rate_hz) : NULL;
    } else if (mix_player->player && (!pv_player_check(mix_player->player, &mix_player->error) ||
                                      (!wanted && pv_mixer_is_silent(mix_player->mixer)))) {
        stop_playing(mix_player);
    }
    return mix_player->error;
}

#include "measurements/room/sweeping.h"

#include "audio/signal-player.h"
#include "base/error.h"

#include <glib/gi18n.h>

static bool listen(PvSource *source, PvBlock *block, PvJob *job, GError **error)
{
    if (pv_job_is_cancelled(job))
        return pv_fail(error, PV_ERROR_INPUT, _("The sweep was interrupted"));
    const PvReadStatus status = pv_source_read(source, block, error);
    if (status == PV_READ_END)
        return pv_fail(error, PV_ERROR_DEVICE, _("The input was lost or changed during the sweep"));
    return status == PV_READ_OK;
}

/* The input is listened to while the output starts, but recorded only from then on. */
static bool await_output(PvSource *source, PvSignalPlayer *player, PvJob *job, GError **error)
{
    PvBlock block = {0};
    while (block.frames == 0 || pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_STARTING)
        if (!listen(source, &block, job, error))
            return false;
    return pv_signal_player_state(player, error) != PV_SIGNAL_PLAYER_FAILED;
}

PvTape *pv_play_and_record(PvSource *source, const PvSignal *signal, double tail_s, PvJob *job,
                           GError **error)
{
    const PvStreamInfo *stream = pv_source_info(source);
    const double rate_hz = stream->sample_rate_hz;
    const size_t frames =
        (size_t)((PV_SIGNAL_PLAYER_LATENCY_S + signal->duration_s + tail_s) * rate_hz);
    g_autoptr(PvTape) tape = pv_tape_new_holding(stream, frames);
    g_autoptr(PvSignalPlayer) player = pv_signal_player_open(rate_hz);
    if (!await_output(source, player, job, error))
        return NULL;

    pv_signal_player_play(player, pv_generator_new(signal, rate_hz, NULL));
    for (size_t done = 0; done < frames;) {
        PvBlock block;
        if (!listen(source, &block, job, error) || !pv_signal_player_check(player, error))
            return NULL;
        block.lost_frames = MIN(block.lost_frames, frames - done);
        block.frames = MIN(block.frames, frames - done - block.lost_frames);
        pv_tape_write(tape, &block);
        done += block.lost_frames + block.frames;
        pv_job_advance(job, (double)done / (double)frames);
    }
    pv_tape_end(tape);
    return g_steal_pointer(&tape);
}

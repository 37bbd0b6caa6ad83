#include "audio/signal-player.h"

#include "audio/player.h"
#include "base/blocking.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <pthread.h>
#include <stdatomic.h>

#define AHEAD_S 0.24 /* under the backlog at which the buffer skips */
#define LEAST_AHEAD_S 0.01
/* The buffer drops part of what it finds when it starts, so that must be silence. */
#define SETTLE_S (2 * AHEAD_S)
#define POLL_MS 5
#define START_POLLS (5000 / POLL_MS)
#define STALL_POLLS (2000 / POLL_MS)
#define CHUNK 512

struct PvSignalPlayer {
    double rate_hz;
    GThread *thread;
    atomic_bool closing;
    atomic_bool stumbled;

    pthread_mutex_t lock;
    PvSignalPlayerState state;
    GError *error;
    bool changed; /* `next` is to replace what is playing */
    PvGenerator *next;
};

/* The thread's own. */
typedef struct {
    PvPlayer *player;
    PvGenerator *generator;
    double written_s;
    double quiet_s; /* written since the last sound */
} Stage;

static void take_request(PvSignalPlayer *self, Stage *stage)
{
    pthread_mutex_lock(&self->lock);
    if (stage->generator && (self->changed || self->closing))
        pv_generator_release(stage->generator);
    if (!stage->generator && !self->closing) {
        stage->generator = g_steal_pointer(&self->next);
        self->changed = false;
    }
    self->state = stage->generator || stage->quiet_s < SETTLE_S ? PV_SIGNAL_PLAYER_PLAYING
                                                                : PV_SIGNAL_PLAYER_IDLE;
    pthread_mutex_unlock(&self->lock);
}

static void write_chunk(PvSignalPlayer *self, Stage *stage)
{
    static const double silence[CHUNK];
    double samples[CHUNK] = {0};
    if (stage->written_s >= SETTLE_S)
        take_request(self, stage);
    const PvOutputs outputs =
        stage->generator ? pv_generator_outputs(stage->generator) : PV_OUTPUTS_BOTH;
    const size_t count = (size_t)CLAMP(LEAST_AHEAD_S * self->rate_hz, 1, CHUNK);
    stage->written_s += (double)count / self->rate_hz;
    stage->quiet_s = stage->generator ? 0 : stage->quiet_s + (double)count / self->rate_hz;
    if (stage->generator && pv_generator_render(stage->generator, samples, count) < count)
        g_clear_pointer(&stage->generator, pv_generator_free);
    pv_player_write(stage->player, outputs == PV_OUTPUTS_RIGHT ? silence : samples,
                    outputs == PV_OUTPUTS_LEFT ? silence : samples, count);
}

static bool keep_filled(PvSignalPlayer *self, Stage *stage, GError **error)
{
    int idle_polls = 0;
    while (!self->closing || stage->generator || stage->quiet_s < AHEAD_S) {
        const double ahead_s = (double)pv_player_waiting(stage->player) / self->rate_hz;
        const bool started = pv_player_has_started(stage->player);
        if (stage->generator && ahead_s < LEAST_AHEAD_S)
            self->stumbled = true;
        if (started && ahead_s < AHEAD_S) {
            write_chunk(self, stage);
            idle_polls = 0;
            continue;
        }
        if (!pv_player_check(stage->player, error))
            return false;
        if (++idle_polls > (started ? STALL_POLLS : START_POLLS))
            return pv_fail(error, PV_ERROR_DEVICE, _("The output device takes no sound"));
        g_usleep(POLL_MS * 1000UL);
    }
    return true;
}

static gpointer run(gpointer data)
{
    PvSignalPlayer *self = data;
    GError *error = NULL;
    Stage stage = {.player = pv_player_open(self->rate_hz, NULL, &error), .quiet_s = SETTLE_S};
    if (!stage.player || !keep_filled(self, &stage, &error)) {
        pthread_mutex_lock(&self->lock);
        self->state = PV_SIGNAL_PLAYER_FAILED;
        self->error = error;
        pthread_mutex_unlock(&self->lock);
    }
    g_clear_pointer(&stage.generator, pv_generator_free);
    g_clear_pointer(&stage.player, pv_player_close);
    return NULL;
}

PvSignalPlayer *pv_signal_player_open(double sample_rate_hz)
{
    PvSignalPlayer *self = g_new0(PvSignalPlayer, 1);
    self->rate_hz = sample_rate_hz;
    pthread_mutex_init(&self->lock, NULL);
    self->thread = g_thread_new("player", run, self);
    return self;
}

void pv_signal_player_close(PvSignalPlayer *player)
{
    PV_MAY_BLOCK();
    player->closing = true;
    g_thread_join(player->thread);
    g_clear_pointer(&player->next, pv_generator_free);
    g_clear_error(&player->error);
    pthread_mutex_destroy(&player->lock);
    g_free(player);
}

void pv_signal_player_play(PvSignalPlayer *player, PvGenerator *generator)
{
    pthread_mutex_lock(&player->lock);
    g_clear_pointer(&player->next, pv_generator_free);
    player->next = generator;
    player->changed = true;
    player->stumbled = false;
    if (generator && player->state == PV_SIGNAL_PLAYER_IDLE)
        player->state = PV_SIGNAL_PLAYER_PLAYING;
    pthread_mutex_unlock(&player->lock);
}

PvSignalPlayerState pv_signal_player_state(PvSignalPlayer *player, GError **error)
{
    pthread_mutex_lock(&player->lock);
    const PvSignalPlayerState state = player->state;
    if (player->error)
        g_propagate_error(error, g_error_copy(player->error));
    pthread_mutex_unlock(&player->lock);
    return state;
}

bool pv_signal_player_check(PvSignalPlayer *player, GError **error)
{
    return pv_signal_player_state(player, error) != PV_SIGNAL_PLAYER_FAILED &&
           (!player->stumbled ||
            pv_fail(
                error, PV_ERROR_OUTPUT,
                _("The sound that was played had a gap, because the computer could not keep up")));
}
